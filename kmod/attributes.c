// SPDX-License-Identifier: GPL-2.0
/* Codes to and from netlink attributes. */
#include "attributes.h"
#include "refuse.h"

/* Values pass between the ABI and the engine untranslated, here and in the device. */
#define SAME_VALUE(name) static_assert((int)BCHCODEC_##name == (int)BCHC_##name)

static_assert((int)BCHCODEC_OP_ENCODE == (int)BCHC_ENCODE);
static_assert((int)BCHCODEC_OP_DECODE == (int)BCHC_DECODE);
static_assert((int)BCHCODEC_OP_CORRECT == (int)BCHC_CORRECT);
SAME_VALUE(ORDER_MSB);
SAME_VALUE(ORDER_LSB);
SAME_VALUE(ORDER_NIBBLE);
SAME_VALUE(MASK_NONE);
SAME_VALUE(MASK_ERASED);
SAME_VALUE(MASK_INVERT);
SAME_VALUE(MASK_BYTES);
SAME_VALUE(TAIL_NONE);
SAME_VALUE(TAIL_EVEN);
SAME_VALUE(TAIL_ZERO);
SAME_VALUE(SOLVER_AUTO);
SAME_VALUE(SOLVER_PGZ);
SAME_VALUE(SOLVER_BM);
SAME_VALUE(SOLVER_TABLE);

/* The engine judges the numbers and words the refusal, but takes 0 for "not given". */
#define NONZERO		NLA_POLICY_MIN(NLA_U32, 1)
#define CONSTANT	NLA_POLICY_RANGE(NLA_BINARY, 1, BCHCODEC_MAX_CONSTANT_BYTES)

const struct nla_policy bchc_spec_policy[BCHCODEC_A_SPEC_MAX + 1] = {
	[BCHCODEC_A_SPEC_M]		 = NONZERO,
	[BCHCODEC_A_SPEC_POLY]		 = NONZERO,
	[BCHCODEC_A_SPEC_T]		 = NONZERO,
	[BCHCODEC_A_SPEC_N]		 = NONZERO,
	[BCHCODEC_A_SPEC_K]		 = NONZERO,
	[BCHCODEC_A_SPEC_BYTES]		 = NONZERO,
	[BCHCODEC_A_SPEC_GEN]		 = CONSTANT,
	[BCHCODEC_A_SPEC_FIRST_ROOT]	 = { .type = NLA_U32 },
	[BCHCODEC_A_SPEC_STEP]		 = NONZERO,
	[BCHCODEC_A_SPEC_ROOTS]		 = NONZERO,
	[BCHCODEC_A_SPEC_SYMBOL_BITS]	 = NONZERO,
	[BCHCODEC_A_SPEC_NON_SYSTEMATIC] = { .type = NLA_FLAG },
	[BCHCODEC_A_SPEC_ORDER]		 = NLA_POLICY_MAX(NLA_U32, BCHCODEC_ORDER_NIBBLE),
	[BCHCODEC_A_SPEC_MASK]		 = NLA_POLICY_MAX(NLA_U32, BCHCODEC_MASK_BYTES),
	[BCHCODEC_A_SPEC_MASK_BYTES]	 = CONSTANT,
	[BCHCODEC_A_SPEC_XOR]		 = CONSTANT,
	[BCHCODEC_A_SPEC_TAIL]		 = NLA_POLICY_MAX(NLA_U32, BCHCODEC_TAIL_ZERO),
	[BCHCODEC_A_SPEC_LIMIT]		 = { .type = NLA_U32 },
	[BCHCODEC_A_SPEC_SOLVER]	 = NLA_POLICY_MAX(NLA_U32, BCHCODEC_SOLVER_BM),
};

static u32 get_number(const struct nlattr *attr)
{
	return attr ? nla_get_u32(attr) : 0;
}

static struct bchc_bytes get_bytes(const struct nlattr *attr)
{
	return attr ? (struct bchc_bytes){ nla_data(attr), nla_len(attr) } : (struct bchc_bytes){};
}

int bchc_get_spec(const struct nlattr *spec, struct bchc_params *params, struct bchc_error *why)
{
	struct nlattr *attrs[BCHCODEC_A_SPEC_MAX + 1];
	int err;

	err = nla_parse_nested(attrs, BCHCODEC_A_SPEC_MAX, spec, NULL, NULL);
	if (err)
		return err;

	*params = (struct bchc_params){
		.m		= get_number(attrs[BCHCODEC_A_SPEC_M]),
		.poly		= get_number(attrs[BCHCODEC_A_SPEC_POLY]),
		.t		= get_number(attrs[BCHCODEC_A_SPEC_T]),
		.n		= get_number(attrs[BCHCODEC_A_SPEC_N]),
		.k		= get_number(attrs[BCHCODEC_A_SPEC_K]),
		.bytes		= get_number(attrs[BCHCODEC_A_SPEC_BYTES]),
		.first_root	= get_number(attrs[BCHCODEC_A_SPEC_FIRST_ROOT]),
		.step		= get_number(attrs[BCHCODEC_A_SPEC_STEP]),
		.roots		= get_number(attrs[BCHCODEC_A_SPEC_ROOTS]),
		.symbol_bits	= get_number(attrs[BCHCODEC_A_SPEC_SYMBOL_BITS]),
		.limit		= get_number(attrs[BCHCODEC_A_SPEC_LIMIT]),
		.has_first_root	= attrs[BCHCODEC_A_SPEC_FIRST_ROOT],
		.has_limit	= attrs[BCHCODEC_A_SPEC_LIMIT],
		.nonsystematic	= attrs[BCHCODEC_A_SPEC_NON_SYSTEMATIC],
		.order		= get_number(attrs[BCHCODEC_A_SPEC_ORDER]),
		.mask		= get_number(attrs[BCHCODEC_A_SPEC_MASK]),
		.tail		= get_number(attrs[BCHCODEC_A_SPEC_TAIL]),
		.solver		= get_number(attrs[BCHCODEC_A_SPEC_SOLVER]),
		.gen		= get_bytes(attrs[BCHCODEC_A_SPEC_GEN]),
		.mask_bytes	= get_bytes(attrs[BCHCODEC_A_SPEC_MASK_BYTES]),
		.xor_bits	= get_bytes(attrs[BCHCODEC_A_SPEC_XOR]),
	};
	if (params->mask == BCHC_MASK_BYTES ? !params->mask_bytes.len : params->mask_bytes.len)
		return bchc_refusal(why, -EINVAL,
				    "mask=bytes and mask-bytes go together; give both or neither");
	return 0;
}

static int put_nonzero(struct sk_buff *skb, int type, u32 value)
{
	return value ? nla_put_u32(skb, type, value) : 0;
}

static int put_bytes(struct sk_buff *skb, int type, struct bchc_bytes bytes)
{
	return bytes.len ? nla_put(skb, type, bytes.len, bytes.data) : 0;
}

static int put_wide(struct sk_buff *skb, int type, u64 value)
{
	return nla_put_u64_64bit(skb, type, value, BCHCODEC_A_CODE_PAD);
}

static int put_spec(struct sk_buff *skb, const struct bchc_params *p)
{
	struct nlattr *nest = nla_nest_start(skb, BCHCODEC_A_CODE_SPEC);

	if (!nest ||
	    put_nonzero(skb, BCHCODEC_A_SPEC_M, p->m) ||
	    put_nonzero(skb, BCHCODEC_A_SPEC_POLY, p->poly) ||
	    put_nonzero(skb, BCHCODEC_A_SPEC_T, p->t) ||
	    put_nonzero(skb, BCHCODEC_A_SPEC_N, p->n) ||
	    put_nonzero(skb, BCHCODEC_A_SPEC_K, p->k) ||
	    put_nonzero(skb, BCHCODEC_A_SPEC_BYTES, p->bytes) ||
	    put_bytes(skb, BCHCODEC_A_SPEC_GEN, p->gen) ||
	    (p->has_first_root && nla_put_u32(skb, BCHCODEC_A_SPEC_FIRST_ROOT, p->first_root)) ||
	    put_nonzero(skb, BCHCODEC_A_SPEC_STEP, p->step) ||
	    put_nonzero(skb, BCHCODEC_A_SPEC_ROOTS, p->roots) ||
	    put_nonzero(skb, BCHCODEC_A_SPEC_SYMBOL_BITS, p->symbol_bits) ||
	    (p->nonsystematic && nla_put_flag(skb, BCHCODEC_A_SPEC_NON_SYSTEMATIC)) ||
	    put_nonzero(skb, BCHCODEC_A_SPEC_ORDER, p->order) ||
	    put_nonzero(skb, BCHCODEC_A_SPEC_MASK, p->mask) ||
	    put_bytes(skb, BCHCODEC_A_SPEC_MASK_BYTES, p->mask_bytes) ||
	    put_bytes(skb, BCHCODEC_A_SPEC_XOR, p->xor_bits) ||
	    put_nonzero(skb, BCHCODEC_A_SPEC_TAIL, p->tail) ||
	    (p->has_limit && nla_put_u32(skb, BCHCODEC_A_SPEC_LIMIT, p->limit)) ||
	    put_nonzero(skb, BCHCODEC_A_SPEC_SOLVER, p->solver))
		return -EMSGSIZE;
	nla_nest_end(skb, nest);
	return 0;
}

static int put_shape(struct sk_buff *skb, const struct bchc_shape *shape)
{
	const u32 values[BCHCODEC_A_SHAPE_MAX + 1] = {
		[BCHCODEC_A_SHAPE_M]		  = shape->m,
		[BCHCODEC_A_SHAPE_POLY]		  = shape->poly,
		[BCHCODEC_A_SHAPE_T]		  = shape->t,
		[BCHCODEC_A_SHAPE_LIMIT]	  = shape->limit,
		[BCHCODEC_A_SHAPE_N]		  = shape->n,
		[BCHCODEC_A_SHAPE_K]		  = shape->k,
		[BCHCODEC_A_SHAPE_FULL_N]	  = shape->full_n,
		[BCHCODEC_A_SHAPE_SYMBOL_BITS]	  = shape->symbol_bits,
		[BCHCODEC_A_SHAPE_FIRST_ROOT]	  = shape->first_root,
		[BCHCODEC_A_SHAPE_STEP]		  = shape->step,
		[BCHCODEC_A_SHAPE_ROOTS]	  = shape->roots,
		[BCHCODEC_A_SHAPE_DISTANCE]	  = shape->distance,
		[BCHCODEC_A_SHAPE_MESSAGE_BITS]	  = shape->message_bits,
		[BCHCODEC_A_SHAPE_PARITY_BITS]	  = shape->parity_bits,
		[BCHCODEC_A_SHAPE_CODEWORD_BITS]  = shape->codeword_bits,
		[BCHCODEC_A_SHAPE_MESSAGE_BYTES]  = shape->message_bytes,
		[BCHCODEC_A_SHAPE_CODEWORD_BYTES] = shape->codeword_bytes,
		[BCHCODEC_A_SHAPE_SOLVER]	  = shape->solver,
	};
	struct nlattr *nest = nla_nest_start(skb, BCHCODEC_A_CODE_SHAPE);
	int type;

	if (!nest)
		return -EMSGSIZE;
	for (type = 1; type <= BCHCODEC_A_SHAPE_MAX; type++)
		if (nla_put_u32(skb, type, values[type]))
			return -EMSGSIZE;
	nla_nest_end(skb, nest);
	return 0;
}

size_t bchc_entry_attributes_size(const struct bchc_entry *entry)
{
	const struct bchc_params *params = bchc_code_params(entry->code);

	return BCHCODEC_A_CODE_MAX * nla_total_size_64bit(sizeof(u64)) +
	       (BCHCODEC_A_SPEC_MAX + BCHCODEC_A_SHAPE_MAX) * nla_total_size(sizeof(u32)) +
	       strlen(entry->name) + strlen(bchc_code_impl(entry->code)) +
	       bchc_code_generator(entry->code).len +
	       params->gen.len + params->mask_bytes.len + params->xor_bits.len;
}

int bchc_put_entry(struct sk_buff *skb, const struct bchc_entry *entry)
{
	struct bchc_tally totals = bchc_entry_totals(entry);
	int op = READ_ONCE(entry->default_op);

	if (nla_put_string(skb, BCHCODEC_A_CODE_NAME, entry->name) ||
	    put_wide(skb, BCHCODEC_A_CODE_ID, entry->id) ||
	    put_spec(skb, bchc_code_params(entry->code)) ||
	    nla_put_string(skb, BCHCODEC_A_CODE_IMPL, bchc_code_impl(entry->code)) ||
	    (entry->owner && nla_put_flag(skb, BCHCODEC_A_CODE_OWNED)) ||
	    (op != BCHC_NOT_DEFAULT && nla_put_u32(skb, BCHCODEC_A_CODE_DEFAULT_OP, op)) ||
	    put_shape(skb, bchc_code_shape(entry->code)) ||
	    put_bytes(skb, BCHCODEC_A_CODE_GENERATOR, bchc_code_generator(entry->code)) ||
	    put_wide(skb, BCHCODEC_A_CODE_MEMORY, bchc_code_memory(entry->code)) ||
	    put_wide(skb, BCHCODEC_A_CODE_BLOCKS, totals.blocks) ||
	    put_wide(skb, BCHCODEC_A_CODE_CORRECTED, totals.corrected) ||
	    put_wide(skb, BCHCODEC_A_CODE_BITS_CORRECTED, totals.bits) ||
	    put_wide(skb, BCHCODEC_A_CODE_FAILED, totals.failed))
		return -EMSGSIZE;
	return 0;
}
