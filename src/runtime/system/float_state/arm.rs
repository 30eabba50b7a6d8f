//! The floating-point registers of ARM64.

use std::arch::asm;

/// FPCR and FPSR.
#[derive(Clone, Copy)]
pub(in crate::runtime) struct FloatState {
    control: u64,
    flags: u64,
}

impl FloatState {
    /// Sets the default state, and returns the one before it.
    #[inline]
    pub(in crate::runtime) fn reset() -> Self {
        let earlier = Self::current();
        Self { control: 0, ..earlier }.replace(earlier);
        earlier
    }

    #[inline]
    pub(in crate::runtime) fn restore(self) {
        self.replace(Self::current());
    }

    #[inline]
    fn current() -> Self {
        let (control, flags);
        // SAFETY: any program may read these registers.
        unsafe { asm!("mrs {}, fpcr", "mrs {}, fpsr", out(reg) control, out(reg) flags, options(nostack)) };
        Self { control, flags }
    }

    #[inline]
    fn replace(self, current: Self) {
        if self.control != current.control {
            // SAFETY: the value is the default, or was read from this register.
            unsafe { asm!("msr fpcr, {}", in(reg) self.control, options(nostack)) };
        }
        if self.flags != current.flags {
            // SAFETY: the value was read from this register.
            unsafe { asm!("msr fpsr, {}", in(reg) self.flags, options(nostack)) };
        }
    }
}
