//! The sizes beyond which input is refused. Each is far above real use.

/// Bytes in one block, one imported problem or one line. A file may hold any number of blocks.
pub(crate) const BLOCK_BYTES: usize = 16 << 20;
/// Names, numbers and signs in one block.
pub(crate) const BLOCK_TOKENS: usize = 2_000_000;
/// The depth of an expression, which makes recursion over the tree safe.
pub(crate) const NESTING: usize = 500;
/// Digits in one number.
pub(crate) const DIGITS: usize = 10_000;
/// Bytes in one name.
pub(crate) const NAME_BYTES: usize = 1_000;

/// The largest exponent that may be written.
pub(crate) const MAX_EXPONENT: u32 = 10_000;
/// The most bits that a power of a constant may have.
pub(crate) const MAX_POWER_BITS: u64 = 1 << 20;
/// Bytes in one certificate.
pub(crate) const CERTIFICATE_BYTES: usize = 128 << 20;
/// Bytes and variables in one polynomial system.
pub(crate) const SYSTEM_BYTES: usize = 256 << 20;
pub(crate) const SYSTEM_VARIABLES: usize = 10_000;
/// How often `iff` and long ratios, which copy their operands, may stand within each other.
pub(super) const COPIES: u32 = 4;
