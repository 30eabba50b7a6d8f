//! The Taylor coefficients of monomials at points over GF(2), as vectors of bits.

use super::affine::Space;
use crate::algebra::{Row, Shift};
use crate::arithmetic::{BitEchelon, BitKernels, bit, flip};
use crate::engines::problem::{Points, TargetImages};
use crate::runtime::{Context, Result, memory};

/// The rows to offer at a time. Each thread makes tables of its own, which many rows must share. It bears
/// on `boolean` in the benchmark's `elimination` section.
pub(super) const BLOCK: usize = 512;
/// The nanoseconds to turn 64 bits into elements. An estimate, which only decides on threads.
const NANOS_PER_LIMB: usize = 60;

pub(crate) struct BitSpace<'a, E> {
    /// The two elements of the field.
    elements: [E; 2],
    points: &'a Points,
    /// By variable.
    shifts: Vec<Shift>,
    /// By variable, the coordinate of each condition.
    columns: Vec<Vec<u64>>,
    echelon: BitEchelon,
}

impl<'a, E: Default> BitSpace<'a, E> {
    /// For at least one affine point.
    pub(crate) fn new(points: &'a Points, one: E, kernels: BitKernels, cx: &Context) -> Result<Self> {
        let columns = (0..points.nvars).map(|_| memory::zeroed(points.conditions.div_ceil(64)));
        let mut columns = memory::try_collect(columns)?;
        let mut first = 0;
        for (point, lower_set) in points.lower_sets.iter().enumerate() {
            cx.check()?;
            for (column, _) in columns.iter_mut().zip(points.row(point)).filter(|&(_, &key)| key == 1) {
                for condition in first..first + lower_set.len() {
                    flip(column, condition);
                }
            }
            first += lower_set.len();
        }
        let shifts = Shift::of_each(points.nvars, &points.lower_sets, cx)?;
        Ok(Self {
            elements: [E::default(), one],
            points,
            shifts,
            columns,
            echelon: BitEchelon::new(points.conditions, kernels),
        })
    }

    fn zeros(&self) -> Result<Vec<u64>> {
        memory::zeroed(self.points.conditions.div_ceil(64))
    }
}

impl<E: Clone + Default + PartialEq + Send + Sync> Space for BitSpace<'_, E> {
    type Element = E;
    type Image = Vec<u64>;
    type Dependency = Vec<u64>;

    fn block_len(&self) -> usize {
        BLOCK
    }

    fn dimension(&self) -> usize {
        self.points.conditions
    }

    fn bytes(&self, rank: usize, corners: usize, block: usize) -> u64 {
        // An echelon row has two bits for each condition and an image one. A tail ends as elements.
        (3 * (rank + block) + 32 * corners) as u64 * self.dimension().div_ceil(8) as u64
    }

    fn one(&mut self, _: &Context) -> Result<Vec<u64>> {
        let mut image = self.zeros()?;
        let mut first = 0;
        for lower_set in &self.points.lower_sets {
            flip(&mut image, first);
            first += lower_set.len();
        }
        Ok(image)
    }

    fn times(&mut self, variable: usize, image: &Vec<u64>, cx: &Context) -> Result<Vec<u64>> {
        cx.check()?;
        let mut product = memory::copied(image)?;
        for (limb, coordinates) in product.iter_mut().zip(&self.columns[variable]) {
            *limb &= coordinates;
        }
        for link in self.shifts[variable].links.iter().filter(|link| bit(image, link.below as usize)) {
            flip(&mut product, link.condition as usize);
        }
        Ok(product)
    }

    fn offer(&mut self, images: &[&Vec<u64>], cx: &Context) -> Result<Vec<Option<Vec<u64>>>> {
        self.echelon.offer(images, cx)
    }

    fn tails(&self, dependencies: Vec<Vec<u64>>, cx: &Context) -> Result<Vec<Row<E>>> {
        let elements_of = |byte: usize| std::array::from_fn(|place| self.elements[byte >> place & 1].clone());
        let of_byte: Vec<[E; 8]> = memory::collect((0..256).map(elements_of))?;
        let limbs: usize = dependencies.iter().map(Vec::len).sum();
        cx.map(NANOS_PER_LIMB * limbs, dependencies.len(), |index| {
            let mut tail = memory::with_capacity(64 * dependencies[index].len())?;
            for byte in dependencies[index].iter().flat_map(|limb| limb.to_le_bytes()) {
                tail.extend_from_slice(&of_byte[usize::from(byte)]);
            }
            Row::new(tail)
        })
    }

    fn interpolants(&mut self, targets: &TargetImages<E>, cx: &Context) -> Result<Vec<Row<E>>> {
        cx.budget(self.bytes(self.dimension(), targets.len(), BLOCK.min(targets.len())))?;
        let mut dependencies = memory::with_capacity(targets.len())?;
        for start in (0..targets.len()).step_by(BLOCK) {
            let images = memory::try_collect((start..targets.len().min(start + BLOCK)).map(|vector| {
                cx.check()?;
                let mut image = self.zeros()?;
                for condition in
                    (0..self.dimension()).filter(|&condition| targets.get(condition, vector) != E::default())
                {
                    flip(&mut image, condition);
                }
                Ok(image)
            }))?;
            dependencies.extend(self.echelon.offer(&memory::collect(&images)?, cx)?.into_iter().flatten());
        }
        self.tails(dependencies, cx)
    }
}
