// SPDX-License-Identifier: GPL-2.0
/* /dev/bchcodec: each open file's binding to a code, its lock, and the waiting. */
#include <linux/fs.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/poll.h>
#include <linux/slab.h>

#include "batch.h"
#include "device.h"
#include "registry.h"
#include "stream.h"

/* Both are NULL while a file has no code. */
struct binding {
	struct bchc_coder *coder;
	struct bchc_stream *stream;
};

struct bchc_file {
	struct mutex lock;	/* guards the binding; never held while waiting for a peer */
	struct binding binding;
	__poll_t ready;		/* as of the last unlock, so that poll needs no lock */
	wait_queue_head_t wait;
} ____cacheline_aligned;

static void binding_release(struct binding *binding)
{
	bchc_stream_destroy(binding->stream);
	bchc_coder_destroy(binding->coder);
}

/* Consumes the reference to @entry. */
static int binding_init(struct binding *binding, struct bchc_entry *entry, enum bchc_op op)
{
	binding->coder = bchc_coder_create(entry);
	bchc_entry_put(entry);
	if (!binding->coder)
		return -ENOMEM;
	binding->stream = bchc_stream_create(binding->coder, op);
	if (!binding->stream) {
		bchc_coder_destroy(binding->coder);
		return -ENOMEM;
	}
	return 0;
}

static __poll_t binding_poll(const struct binding *binding)
{
	return binding->stream ? bchc_stream_poll(binding->stream) : EPOLLERR;
}

static int lock_bound(struct bchc_file *file)
{
	if (mutex_lock_interruptible(&file->lock))
		return -ERESTARTSYS;
	if (!file->binding.coder) {
		mutex_unlock(&file->lock);
		return -EBADFD;
	}
	return 0;
}

/* A call that changed nothing wakes nobody, or an edge-triggered poller would spin. */
static void unlock(struct bchc_file *file, bool progress)
{
	__poll_t ready = binding_poll(&file->binding);
	bool wake = progress || ready != file->ready;

	WRITE_ONCE(file->ready, ready);
	mutex_unlock(&file->lock);
	if (wake)
		wake_up_interruptible_poll(&file->wait, ready);
}

static ssize_t transfer(struct file *filp, struct iov_iter *iter, __poll_t event,
			ssize_t (*step)(struct bchc_stream *stream, struct iov_iter *iter))
{
	struct bchc_file *file = filp->private_data;

	for (;;) {
		ssize_t ret = lock_bound(file);

		if (ret)
			return ret;
		ret = step(file->binding.stream, iter);
		unlock(file, ret > 0);
		if (ret != -EAGAIN || filp->f_flags & O_NONBLOCK)
			return ret;
		if (wait_event_interruptible(file->wait, READ_ONCE(file->ready) & event))
			return -ERESTARTSYS;
	}
}

/* With a plain ->read(), readv() would swallow the -EBADMSG of a later segment. */
static ssize_t device_read(struct kiocb *iocb, struct iov_iter *to)
{
	return transfer(iocb->ki_filp, to, EPOLLIN, bchc_stream_read);
}

static ssize_t device_write(struct kiocb *iocb, struct iov_iter *from)
{
	return transfer(iocb->ki_filp, from, EPOLLOUT, bchc_stream_write);
}

static __poll_t device_poll(struct file *filp, poll_table *table)
{
	struct bchc_file *file = filp->private_data;

	poll_wait(filp, &file->wait, table);
	return READ_ONCE(file->ready);
}

static bool bind_is_valid(const struct bchcodec_bind *bind)
{
	size_t len = strnlen(bind->name, sizeof(bind->name));

	return len < sizeof(bind->name) && bchc_name_is_valid(bind->name) &&
	       !memchr_inv(bind->name + len, 0, sizeof(bind->name) - len) &&
	       bind->op <= BCHCODEC_OP_CORRECT && !(bind->flags & ~BCHCODEC_BIND_DISCARD) &&
	       !bind->reserved;
}

/* Leaves in @binding whichever is no longer wanted. A failure changes nothing. */
static int swap_binding(struct bchc_file *file, struct binding *binding,
			const struct bchcodec_bind *bind, struct bchcodec_bind __user *arg)
{
	int err = 0;

	if (mutex_lock_interruptible(&file->lock))
		return -ERESTARTSYS;
	if (file->binding.stream && bchc_stream_holds_data(file->binding.stream) &&
	    !(bind->flags & BCHCODEC_BIND_DISCARD))
		err = -EBUSY;
	else if (copy_to_user(arg, bind, sizeof(*bind)))
		err = -EFAULT;
	else
		swap(file->binding, *binding);
	unlock(file, !err);
	return err;
}

static int ioctl_bind(struct bchc_file *file, struct bchcodec_bind __user *arg)
{
	struct bchcodec_bind bind;
	struct bchc_entry *entry;
	struct binding binding;
	struct bchc_sizes size;
	int err;

	if (copy_from_user(&bind, arg, sizeof(bind)))
		return -EFAULT;
	if (!bind_is_valid(&bind))
		return -EINVAL;

	entry = bchc_registry_get(bind.name);
	if (!entry)
		return -ENOENT;
	if (bind.id && bind.id != entry->id) {
		bchc_entry_put(entry);
		return -ESTALE;
	}
	err = binding_init(&binding, entry, bind.op);
	if (err)
		return err;

	size = bchc_coder_sizes(binding.coder, bind.op);
	bind.in_bytes = size.in;
	bind.out_bytes = size.out;
	err = swap_binding(file, &binding, &bind, arg);
	binding_release(&binding);
	return err;
}

static int ioctl_flush(struct bchc_file *file)
{
	int err = lock_bound(file);

	if (err)
		return err;
	err = bchc_stream_flush(file->binding.stream);
	unlock(file, !err);
	return err;
}

static int ioctl_batch(struct bchc_file *file, struct bchcodec_batch __user *arg)
{
	int err = lock_bound(file);

	if (err)
		return err;
	err = bchc_batch(file->binding.coder, arg);
	unlock(file, false);
	return err;
}

static long device_ioctl(struct file *filp, unsigned int cmd, unsigned long arg)
{
	switch (cmd) {
	case BCHCODEC_IOC_BIND:
		return ioctl_bind(filp->private_data, (void __user *)arg);
	case BCHCODEC_IOC_FLUSH:
		return ioctl_flush(filp->private_data);
	case BCHCODEC_IOC_BATCH:
		return ioctl_batch(filp->private_data, (void __user *)arg);
	default:
		return -ENOTTY;
	}
}

static int device_open(struct inode *inode, struct file *filp)
{
	struct bchc_entry *entry;
	struct bchc_file *file;
	enum bchc_op op;

	file = kzalloc(sizeof(*file), BCHC_GFP);
	if (!file)
		return -ENOMEM;
	entry = bchc_registry_get_default(&op);
	if (entry && binding_init(&file->binding, entry, op)) {
		kfree(file);
		return -ENOMEM;
	}
	mutex_init(&file->lock);
	init_waitqueue_head(&file->wait);
	file->ready = binding_poll(&file->binding);
	filp->private_data = file;
	return stream_open(inode, filp);
}

static int device_release(struct inode *inode, struct file *filp)
{
	struct bchc_file *file = filp->private_data;

	binding_release(&file->binding);
	mutex_destroy(&file->lock);
	kfree(file);
	return 0;
}

static const struct file_operations device_fops = {
	.owner		= THIS_MODULE,
	.open		= device_open,
	.release	= device_release,
	.read_iter	= device_read,
	.write_iter	= device_write,
	.poll		= device_poll,
	.unlocked_ioctl	= device_ioctl,
	.compat_ioctl	= compat_ptr_ioctl,
};

static struct miscdevice device = {
	.minor	= MISC_DYNAMIC_MINOR,
	.name	= "bchcodec",
	.fops	= &device_fops,
	.mode	= 0600,
};

int __init bchc_device_init(void)
{
	return misc_register(&device);
}

void bchc_device_exit(void)
{
	misc_deregister(&device);
}
