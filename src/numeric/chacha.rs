//! The ChaCha8 stream, sixteen blocks at a time.

use fearless_simd::prelude::*;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::Level;

/// The words of a [`Batch`].
pub(super) const WORDS: usize = 256;

/// Sixteen consecutive blocks of the stream.
#[derive(Clone)]
#[repr(align(64))]
pub(super) struct Batch(pub(super) [[u32; 16]; 16]);

impl Batch {
    pub(super) const EMPTY: Self = Self([[0; 16]; 16]);
}

/// The words of `rand_chacha`. That crate stops at AVX2, so with AVX-512 the same words are
/// computed here, about three times as fast.
#[derive(Clone)]
pub(super) struct Stream {
    generator: ChaCha8Rng,
    /// Constants, key, block counter and stream number.
    #[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
    state: [u32; 16],
}

impl Stream {
    pub(super) fn new(seed: u64, number: u32) -> Self {
        let mut generator = ChaCha8Rng::seed_from_u64(seed);
        generator.set_stream(u64::from(number));
        let key = generator.get_seed();
        let bytes = b"expand 32-byte k".as_chunks().0.iter().chain(key.as_chunks().0);
        let mut state = [0; 16];
        state.iter_mut().zip(bytes).for_each(|(word, bytes)| *word = u32::from_le_bytes(*bytes));
        state[14] = number;
        Self { generator, state }
    }

    /// Fills `batch` with the next words.
    #[inline(never)]
    pub(super) fn fill(&mut self, batch: &mut Batch) {
        match Level::current() {
            #[cfg(target_arch = "x86_64")]
            Level::Avx512(simd) => simd.vectorize(
                #[inline(always)]
                || wide::fill(simd, &mut self.state, batch),
            ),
            _ => {
                let mut bytes = [0; 4 * WORDS];
                self.generator.fill_bytes(&mut bytes);
                for (word, bytes) in batch.0.as_flattened_mut().iter_mut().zip(bytes.as_chunks().0)
                {
                    *word = u32::from_le_bytes(*bytes);
                }
            }
        }
    }
}

/// Each register holds the same word of sixteen blocks.
#[cfg(target_arch = "x86_64")]
mod wide {
    use fearless_simd::prelude::*;
    use fearless_simd::{Avx512, u32x16};

    type Words = u32x16<Avx512>;

    #[inline(always)]
    pub(super) fn fill(simd: Avx512, state: &mut [u32; 16], batch: &mut super::Batch) {
        let mut start = [Words::splat(simd, 0); 16];
        for i in 0..16 {
            start[i] = Words::splat(simd, state[i]);
        }
        // The counter is a multiple of 16, so no lane carries into its high word.
        start[12] += Words::from_fn(simd, |lane| lane as u32);
        state[12] = state[12].wrapping_add(16);
        state[13] += u32::from(state[12] == 0);

        let mut x = start;
        for _ in 0..4 {
            quarter_round(&mut x, [0, 4, 8, 12]);
            quarter_round(&mut x, [1, 5, 9, 13]);
            quarter_round(&mut x, [2, 6, 10, 14]);
            quarter_round(&mut x, [3, 7, 11, 15]);
            quarter_round(&mut x, [0, 5, 10, 15]);
            quarter_round(&mut x, [1, 6, 11, 12]);
            quarter_round(&mut x, [2, 7, 8, 13]);
            quarter_round(&mut x, [3, 4, 9, 14]);
        }
        for i in 0..16 {
            x[i] += start[i];
        }
        // Four perfect shuffles transpose sixteen rows.
        let blocks = shuffle(shuffle(shuffle(shuffle(x))));
        for (block, words) in blocks.iter().zip(&mut batch.0) {
            block.store_array(words);
        }
    }

    #[inline(always)]
    fn quarter_round(x: &mut [Words; 16], [a, b, c, d]: [usize; 4]) {
        mix(x, [a, b, d], 16);
        mix(x, [c, d, b], 12);
        mix(x, [a, b, d], 8);
        mix(x, [c, d, b], 7);
    }

    #[inline(always)]
    fn mix(x: &mut [Words; 16], [sum, term, target]: [usize; 3], rotation: u32) {
        x[sum] += x[term];
        let mixed = x[target] ^ x[sum];
        x[target] = (mixed << rotation) | (mixed >> (32 - rotation));
    }

    #[inline(always)]
    fn shuffle(x: [Words; 16]) -> [Words; 16] {
        let mut y = x;
        for i in 0..8 {
            (y[2 * i], y[2 * i + 1]) = x[i].interleave(x[i + 8]);
        }
        y
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_words_are_those_of_rand_chacha_also_where_the_counter_carries() {
        for (seed, number, block) in [(0, 0, 0), (u64::MAX, 1, 0), (7, 1, u32::MAX - 31)] {
            let mut stream = Stream::new(seed, number);
            stream.state[12] = block;
            stream.generator.set_word_pos(16 * u128::from(block));
            let (mut reference, mut batch) = (stream.generator.clone(), Batch::EMPTY);
            for _ in 0..5 {
                stream.fill(&mut batch);
                assert!(batch.0.as_flattened().iter().all(|&word| word == reference.next_u32()));
            }
        }
    }
}
