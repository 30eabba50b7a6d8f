//! The element type of the finite fields that a word cannot hold.

/// So many limbs need no allocation. That covers the primes of pairing curves, at 381 bits.
pub(in crate::arithmetic) const SHORT_LIMBS: usize = 6;

/// A string of bits, to which its field gives a meaning. It is `Short` whenever it can be.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Wide {
    Short([u64; SHORT_LIMBS]),
    /// The last limb is not zero.
    Long(Box<[u64]>),
}

impl Default for Wide {
    #[inline]
    fn default() -> Self {
        Self::Short([0; SHORT_LIMBS])
    }
}

impl Wide {
    /// The limbs, in a field whose elements are all short. Their number is known when compiling.
    #[inline(always)]
    pub(in crate::arithmetic) fn short(&self) -> &[u64; SHORT_LIMBS] {
        match self {
            Self::Short(limbs) => limbs,
            Self::Long(_) => unreachable!("the field has only short elements"),
        }
    }
}

/// An element type that is a string of bits: a word, or a [`Wide`].
pub(crate) trait Bits: Clone + Default + Eq + std::hash::Hash + std::fmt::Debug + Send + Sync + 'static {
    /// Least significant first. They may end in zeros.
    fn limbs(&self) -> &[u64];

    /// The value must fit.
    fn from_limbs(limbs: &[u64]) -> Self;

    /// What an element of so many bits takes, with its allocation.
    fn bytes(bits: usize) -> usize;
}

impl Bits for u64 {
    #[inline(always)]
    fn limbs(&self) -> &[u64] {
        std::slice::from_ref(self)
    }

    #[inline(always)]
    fn from_limbs(limbs: &[u64]) -> Self {
        debug_assert!(limbs.iter().skip(1).all(|&limb| limb == 0));
        limbs.first().copied().unwrap_or(0)
    }

    fn bytes(_: usize) -> usize {
        size_of::<Self>()
    }
}

impl Bits for Wide {
    #[inline(always)]
    fn limbs(&self) -> &[u64] {
        match self {
            Self::Short(limbs) => limbs,
            Self::Long(limbs) => limbs,
        }
    }

    #[inline(always)]
    fn from_limbs(mut limbs: &[u64]) -> Self {
        while limbs.len() > SHORT_LIMBS
            && let [lower @ .., 0] = limbs
        {
            limbs = lower;
        }
        if limbs.len() > SHORT_LIMBS {
            return Self::Long(limbs.into());
        }
        Self::Short(std::array::from_fn(|index| limbs.get(index).copied().unwrap_or(0)))
    }

    fn bytes(bits: usize) -> usize {
        const ALLOCATOR_BYTES: usize = 16;
        size_of::<Self>() + if bits > 64 * SHORT_LIMBS { bits / 8 + ALLOCATOR_BYTES } else { 0 }
    }
}
