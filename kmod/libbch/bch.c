// SPDX-License-Identifier: GPL-2.0
/*
 * A stand-in for the kernel's bch.ko: the four functions of <linux/bch.h>, with
 * the calling conventions that lib/bch.c documents, on the bchcodec engine.
 */
#include <linux/bch.h>
#include <linux/err.h>
#include <linux/minmax.h>
#include <linux/module.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "../export.h"

/* lib/bch's limits, on which its callers may rely. */
#define MIN_M		5
#define MAX_M		15
#define MAX_ERRORS	64
#define MAX_ECC_BYTES	(MAX_M * MAX_ERRORS / 8)

struct stand_in {
	struct bch_control control;
	struct bchc_codec *codec;
	unsigned int max_len;
	u16 syndromes[2 * MAX_ERRORS];
	u8 parity[MAX_ECC_BYTES];
	u8 piece[512];
};

static struct stand_in *to_stand_in(struct bch_control *bch)
{
	return container_of(bch, struct stand_in, control);
}

static unsigned int parity_bytes(const struct bch_control *bch)
{
	return DIV_ROUND_UP(bch->ecc_bits, 8);
}

static void add_bytes(u8 *sum, const u8 *term, unsigned int len)
{
	while (len--)
		*sum++ ^= *term++;
}

struct bch_control *bch_init(int m, int t, unsigned int prim_poly, bool swap_bits)
{
	struct bchc_params params = {
		.m = m,
		.t = t,
		.poly = prim_poly,
		.order = swap_bits ? BCHC_ORDER_LSB : BCHC_ORDER_MSB,
	};
	const struct bchc_shape *shape;
	struct stand_in *in;

	if (m < MIN_M || m > MAX_M || t < 1 || t > MAX_ERRORS || m * t >= (1 << m) - 1)
		return NULL;
	in = kzalloc(sizeof(*in), GFP_KERNEL);
	if (!in)
		return NULL;
	in->codec = bchc_codec_create(&params, NULL);
	if (IS_ERR(in->codec) || bchc_codec_shape(in->codec)->k < 8) {
		bch_free(&in->control);
		return NULL;
	}

	shape = bchc_codec_shape(in->codec);
	in->max_len = shape->k / 8;
	in->control.m = m;
	in->control.n = shape->n;
	in->control.t = t;
	in->control.ecc_bits = shape->parity_bits;
	in->control.ecc_bytes = DIV_ROUND_UP(m * t, 8);
	return &in->control;
}
EXPORT_SYMBOL_GPL(bch_init);

void bch_free(struct bch_control *bch)
{
	if (!bch)
		return;
	bchc_codec_destroy(to_stand_in(bch)->codec);
	kfree(to_stand_in(bch));
}
EXPORT_SYMBOL_GPL(bch_free);

/*
 * Takes as much of @data as one call of the engine can, and returns that. @ecc
 * is the register of a long division: its leading bytes are added to those of
 * the data, and the rest move up.
 */
static unsigned int encode_piece(struct stand_in *in, const u8 *data, unsigned int len, u8 *ecc)
{
	unsigned int size = in->control.ecc_bytes, head;

	len = min(len, in->max_len);
	if (memchr_inv(ecc, 0, size)) {
		len = min_t(unsigned int, len, sizeof(in->piece));
		head = min(len, size);
		data = memcpy(in->piece, data, len);
		add_bytes(in->piece, ecc, head);
		memmove(ecc, ecc + head, size - head);
		memset(ecc + size - head, 0, head);
	}
	bchc_codec_parity(in->codec, data, len, in->parity);
	add_bytes(ecc, in->parity, parity_bytes(&in->control));
	return len;
}

void bch_encode(struct bch_control *bch, const u8 *data, unsigned int len, u8 *ecc)
{
	unsigned int done = 0;

	/* Without @ecc, lib/bch keeps the result where no caller can see it. */
	while (ecc && done < len)
		done += encode_piece(to_stand_in(bch), data + done, len - done, ecc);
}
EXPORT_SYMBOL_GPL(bch_encode);

static int decode_syndromes(struct stand_in *in, const unsigned int *syn, unsigned int len,
			    unsigned int *errloc)
{
	unsigned int i;

	for (i = 0; i < 2 * in->control.t; i++) {
		if (syn[i] > in->control.n)
			return -EINVAL;
		in->syndromes[i] = syn[i];
	}
	return bchc_codec_locate_syndromes(in->codec, in->syndromes, len, errloc);
}

int bch_decode(struct bch_control *bch, const u8 *data, unsigned int len, const u8 *recv_ecc,
	       const u8 *calc_ecc, const unsigned int *syn, unsigned int *errloc)
{
	struct stand_in *in = to_stand_in(bch);

	if (len > in->max_len)
		return -EINVAL;
	if (syn)
		return decode_syndromes(in, syn, len, errloc);

	if (calc_ecc)
		memcpy(in->parity, calc_ecc, parity_bytes(bch));
	else if (data && recv_ecc)
		bchc_codec_parity(in->codec, data, len, in->parity);
	else
		return -EINVAL;
	if (recv_ecc)
		add_bytes(in->parity, recv_ecc, parity_bytes(bch));
	return bchc_codec_locate(in->codec, in->parity, len, errloc);
}
EXPORT_SYMBOL_GPL(bch_decode);

MODULE_DESCRIPTION("The kernel's BCH library interface on the bchcodec engine");
MODULE_LICENSE("GPL");
