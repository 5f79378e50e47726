//! Straight-line arithmetic on numbered slots, and the machine that runs it.
//!
//! Choosing what to do costs an interpreter more than doing it. So there is a compiled routine for
//! every pair of steps, each routine ends by jumping to the next, and the latest result and the
//! place of the next stay in registers.

use serde::Serialize;

use super::functions::Function;
use crate::problems::closed_form::{cube, fourth};

/// The number of a value.
pub(super) type Slot = u16;
/// Variables, results and constants. No slot or its successor is out of range, so none is checked.
pub(super) type Slots = [f64; Slot::MAX as usize + 2];

/// What a step does to its two operands, or to the left one.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize)]
pub(super) enum Operation {
    Add,
    Subtract,
    Multiply,
    Divide,
    Cube,
    Fourth,
    Root,
    Call(Function),
}

impl Operation {
    #[inline(never)]
    pub fn apply(self, left: f64, right: f64) -> f64 {
        match self {
            Self::Add => left + right,
            Self::Subtract => left - right,
            Self::Multiply => left * right,
            Self::Divide => left / right,
            Self::Cube => cube(left),
            Self::Fourth => fourth(left),
            Self::Root => left.sqrt(),
            Self::Call(function) => function.apply(left, right),
        }
    }
}

/// One operation, and where its operands lie.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize)]
pub(super) struct Step {
    pub operation: Operation,
    pub left: Slot,
    pub right: Slot,
}

/// Steps that are ready to run, in chains that each know the slot of their first result.
pub(super) struct Machine(Vec<(Slot, Vec<Pair>)>);

struct Pair {
    routine: Routine,
    steps: [Step; 2],
}

/// Runs a pair and those after it, given the slot of its first result and the latest result.
type Routine = fn(&Pair, &[Pair], &mut Slots, Slot, f64);

/// Where the compiler makes calls of the jumps, this many steps bound the stack.
const LONGEST_CHAIN: usize = 512;

impl Machine {
    /// The machine whose results go to the slots from `first` on. It may write one slot more.
    pub fn new(steps: &[Step], first: Slot) -> Self {
        let chain = |(index, steps): (usize, &[Step])| {
            let first = first + (index * LONGEST_CHAIN) as Slot;
            let mut latest = std::iter::once(None).chain((first..=Slot::MAX).map(Some));
            let pairs = steps.chunks(2).map(|steps| {
                // A last step that has no partner is done twice.
                let mut steps = [steps[0], steps[steps.len() - 1]];
                let [a, b] = steps.each_mut().map(|step| form(step, latest.next().flatten()));
                Pair { routine: ROUTINES[a][b], steps }
            });
            (first, pairs.collect())
        };
        Self(steps.chunks(LONGEST_CHAIN).enumerate().map(chain).collect())
    }

    #[inline]
    pub fn run(&self, slots: &mut Slots) {
        for (first, pairs) in &self.0 {
            proceed(pairs, slots, *first, 0.0);
        }
    }
}

/// The index of the code in [`execute`] for a step that follows the one which wrote `latest`.
fn form(step: &mut Step, latest: Option<Slot>) -> usize {
    use Operation::*;
    if matches!(step.operation, Add | Multiply) && latest == Some(step.right) {
        std::mem::swap(&mut step.left, &mut step.right);
    }
    match (step.operation, latest == Some(step.left), latest == Some(step.right)) {
        (Add, true, _) => 0,
        (Subtract, true, _) => 1,
        (Multiply, true, _) => 2,
        (Divide, true, _) => 3,
        (Subtract, _, true) => 4,
        (Divide, _, true) => 5,
        (Root, true, _) => 6,
        (Add, ..) => 7,
        (Subtract, ..) => 8,
        (Multiply, ..) => 9,
        (Divide, ..) => 10,
        (Cube, ..) => 11,
        (Fourth, ..) => 12,
        (Root | Call(_), ..) => 13,
    }
}

#[inline(always)]
fn execute<const FORM: usize>(step: &Step, slots: &Slots, latest: f64) -> f64 {
    let (left, right) = (slots[usize::from(step.left)], slots[usize::from(step.right)]);
    match FORM {
        0 => latest + right,
        1 => latest - right,
        2 => latest * right,
        3 => latest / right,
        4 => left - latest,
        5 => left / latest,
        6 => latest.sqrt(),
        7 => left + right,
        8 => left - right,
        9 => left * right,
        10 => left / right,
        11 => cube(left),
        12 => fourth(left),
        _ => step.operation.apply(left, right),
    }
}

fn routine<const A: usize, const B: usize>(
    pair: &Pair,
    rest: &[Pair],
    slots: &mut Slots,
    next: Slot,
    latest: f64,
) {
    let latest = execute::<A>(&pair.steps[0], slots, latest);
    slots[usize::from(next)] = latest;
    let latest = execute::<B>(&pair.steps[1], slots, latest);
    slots[usize::from(next) + 1] = latest;
    proceed(rest, slots, next + 2, latest);
}

#[inline(always)]
fn proceed(pairs: &[Pair], slots: &mut Slots, next: Slot, latest: f64) {
    if let [pair, rest @ ..] = pairs {
        (pair.routine)(pair, rest, slots, next, latest);
    }
}

macro_rules! routines {
    (@rows $all:tt $($a:literal)*) => { [$(routines!(@row $a $all)),*] };
    (@row $a:literal [$($b:literal)*]) => { [$(routine::<$a, $b>),*] };
    ($($form:literal)*) => { routines!(@rows [$($form)*] $($form)*) };
}

static ROUTINES: [[Routine; 14]; 14] = routines!(0 1 2 3 4 5 6 7 8 9 10 11 12 13);
