//! The floating-point registers of x86-64.

use std::arch::asm;

/// MXCSR, and the control and status words of the x87 unit, on which MinGW computes logarithms.
#[derive(Clone, Copy)]
pub(in crate::runtime) struct FloatState {
    vector: u32,
    x87_control: u16,
    x87_status: u16,
}

const VECTOR_DEFAULT: u32 = 0x1f80;
/// The six exceptions. Their bits are flags in MXCSR and the status word, and masks in the control word.
const EXCEPTIONS: u16 = 0x3f;
const X87_ROUNDING: u16 = 0xc00;

impl FloatState {
    /// Sets the default state, and returns the one before it.
    #[inline]
    pub(in crate::runtime) fn reset() -> Self {
        let earlier = Self::current();
        // The flags change no result, and keeping them spares the usual host a slow write.
        let vector = VECTOR_DEFAULT | (earlier.vector & u32::from(EXCEPTIONS));
        let x87_control = (earlier.x87_control | EXCEPTIONS) & !X87_ROUNDING;
        Self { vector, x87_control, ..earlier }.replace(earlier);
        earlier
    }

    #[inline]
    pub(in crate::runtime) fn restore(self) {
        self.replace(Self::current());
    }

    #[inline]
    fn current() -> Self {
        let (mut vector, mut x87_control, mut x87_status) = (0, 0, 0);
        // SAFETY: each instruction stores to a variable of the size that it writes.
        unsafe {
            asm!("stmxcsr [{}]", in(reg) &mut vector, options(nostack));
            asm!("fnstcw [{}]", in(reg) &mut x87_control, options(nostack));
            asm!("fnstsw [{}]", in(reg) &mut x87_status, options(nostack));
        }
        Self { vector, x87_control, x87_status }
    }

    #[inline]
    fn replace(self, current: Self) {
        if self.vector != current.vector {
            // SAFETY: the value has only bits that were read from this register, or its defaults.
            unsafe { asm!("ldmxcsr [{}]", in(reg) &self.vector, options(nostack)) };
        }
        if (self.x87_control, self.x87_status) != (current.x87_control, current.x87_status) {
            // The status can be written only with the whole environment, of which these are the first words.
            let mut environment = [0u32; 7];
            // SAFETY: the environment has 28 bytes.
            unsafe { asm!("fnstenv [{}]", in(reg) &mut environment, options(nostack)) };
            environment[..2].copy_from_slice(&[self.x87_control.into(), self.x87_status.into()]);
            // SAFETY: as above. The status also places the register stack, which is empty at every call.
            unsafe { asm!("fldenv [{}]", in(reg) &environment, options(nostack)) };
        }
    }
}
