//! Runs planepath beside each peer, checks that the answers agree, and prints a table of ratios.
//!
//! `cargo bench --all-features` runs every row. Words after `--` pick the groups that contain them.

mod big;
#[cfg(feature = "cli")]
mod command;
#[cfg(feature = "rug")]
mod gmp;
mod machine;
mod measure;

fn main() {
    let groups: &[(&str, fn())] = &[
        ("slices", machine::slices),
        ("memory", machine::memory),
        ("single", machine::single),
        ("variants", machine::variants),
        ("bigint", big::integers),
        ("fractions", big::fractions),
        #[cfg(feature = "rug")]
        ("gmp", gmp::roots),
        #[cfg(feature = "rug")]
        ("neighbours", gmp::neighbours),
        #[cfg(feature = "cli")]
        ("command", command::against_scripts),
        #[cfg(feature = "cli")]
        ("scaling", command::scaling),
    ];
    let filters: Vec<String> =
        std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    measure::print_heading();
    for (name, run) in groups {
        if filters.is_empty() || filters.iter().any(|filter| name.contains(filter)) {
            run();
        }
    }
}
