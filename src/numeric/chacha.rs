//! The ChaCha8 stream, a batch of words at a time.

use rand::{RngExt, SeedableRng};
use rand_chacha::rand_core::block::Generator;
use rand_chacha::{ChaCha8Core, ChaCha8Rng};

/// The words of a [`Batch`].
pub(super) const WORDS: usize = 256;

/// Consecutive words of a stream.
#[derive(Clone)]
#[repr(align(64))]
pub(super) struct Batch(pub(super) [u32; WORDS]);

/// The generator without its own buffer, which would cost a copy of every word.
#[derive(Clone)]
pub(super) struct Stream {
    core: ChaCha8Core,
    batch: Batch,
}

impl Stream {
    /// Two unrelated streams that follow from `seed`.
    pub(super) fn pair(seed: u64) -> [Self; 2] {
        let keys: [[u8; 32]; 2] = ChaCha8Rng::seed_from_u64(seed).random();
        keys.map(|key| Self { core: ChaCha8Core::from_seed(key), batch: Batch([0; WORDS]) })
    }

    /// The next words.
    pub(super) fn advance(&mut self) -> &Batch {
        self.batch.0.as_chunks_mut().0.iter_mut().for_each(|words| self.core.generate(words));
        &self.batch
    }
}
