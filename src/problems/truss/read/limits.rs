//! The limits on stress, displacement and frequency.

use super::{each, positive};
use crate::input::{Fault, Within};
use crate::problems::truss::file::File;
use crate::problems::truss::{Group, Model};

/// The most degrees of freedom under frequency limits, whose cost can grow with their cube.
const MOST_VIBRATING: usize = 600;

/// The groups with their stress limits.
pub(super) fn groups(file: &File) -> Result<Vec<Group>, Fault> {
    let count = file.groups.len();
    let spread = |limits: &[f64]| match limits {
        &[only] => Ok(vec![positive(only)?; count]),
        _ if limits.len() == count => each(limits, |&limit| positive(limit)),
        _ => Err(Fault::new(format!(
            "expected one limit, or one for each of {count} groups; found {}",
            limits.len()
        ))),
    };
    let mut stress = None;
    if let Some(limits) = &file.limits.stress {
        let tension = spread(&limits.tension).within("tension")?;
        stress = Some([tension, spread(&limits.compression).within("compression")?]);
    }
    let groups = file.groups.iter().enumerate().map(|(index, group)| Group {
        name: group.name.clone().unwrap_or_else(|| group.id.to_string()),
        stress: stress.as_ref().map(|limits| limits.each_ref().map(|limits| limits[index])),
    });
    Ok(groups.collect())
}

/// Refuses limits that cannot be met or can never bind.
pub(super) fn check(model: &Model) -> Result<(), Fault> {
    model.displacement.map(positive).transpose().within("displacement")?;
    let (loaded, vibrating) = (!model.load_cases.is_empty(), !model.frequencies.is_empty());
    let message = "this limit needs `load_cases`";
    Fault::unless(loaded || !model.limits_stress(), "stress", message)?;
    Fault::unless(loaded || model.displacement.is_none(), "displacement", message)?;
    if !(vibrating || model.limits_stress() || model.displacement.is_some()) {
        return Err(Fault::new("expected `stress`, `displacement` or `frequencies`"));
    }

    let freedoms = model.freedoms().count();
    let message = format!(
        "the truss has {freedoms} degrees of freedom; with frequencies the limit is {MOST_VIBRATING}"
    );
    Fault::unless(!vibrating || freedoms <= MOST_VIBRATING, "frequencies", message)?;
    let mut limited = vec![false; freedoms + 1];
    let checked = each(&model.frequencies, |limit| {
        let mode = limit.mode;
        let message = format!("the truss has modes 1 to {freedoms}, and no mode {mode}");
        Fault::unless((1..=freedoms).contains(&mode), "mode", message)?;
        let again = std::mem::replace(&mut limited[mode], true);
        Fault::unless(!again, "mode", format!("mode {mode} is limited twice"))?;
        positive(limit.min).within("min")
    });
    checked.map(drop).within("frequencies")
}
