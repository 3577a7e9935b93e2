//! Runs planepath beside each peer, checks that the answers agree, and prints a table of ratios.
//!
//! `cargo bench --all-features` runs every row. Words after `--` pick the groups that start with them,
//! and `--avx2` there keeps a processor with AVX-512 to AVX2.

mod big;
mod calls;
#[cfg(feature = "cli")]
mod command;
#[cfg(all(feature = "rug", tuning))]
mod crossovers;
#[cfg(feature = "rug")]
mod fractions;
#[cfg(feature = "rug")]
mod gmp;
#[cfg(feature = "rug")]
mod huge;
mod legs;
#[cfg(feature = "rug")]
mod lengths;
#[cfg(feature = "rug")]
mod long;
#[cfg(feature = "rug")]
mod lopsided;
mod machine;
#[cfg(feature = "rug")]
mod many;
mod measure;

fn main() {
    let groups: &[(&str, fn())] = &[
        ("slices", machine::slices),
        ("memory", machine::memory),
        ("single", machine::single),
        ("variants", machine::variants),
        ("calls", calls::corner),
        ("other-calls", calls::others),
        ("floats", calls::floats),
        ("legs", legs::table),
        ("bigint", big::integers),
        ("fractions", big::fractions),
        #[cfg(feature = "rug")]
        ("long-tuples", long::tuples),
        #[cfg(feature = "rug")]
        ("around", long::around),
        #[cfg(all(feature = "rug", feature = "formulas"))]
        ("long-formula", long::formula),
        #[cfg(feature = "rug")]
        ("long-awkward", long::awkward),
        #[cfg(all(feature = "rug", feature = "rayon"))]
        ("long-threads", long::threads),
        #[cfg(all(feature = "rug", malachite))]
        ("malachite", long::malachite),
        #[cfg(feature = "rug")]
        ("gcd", fractions::gcd),
        #[cfg(feature = "rug")]
        ("long-decimals", fractions::decimals),
        #[cfg(feature = "rug")]
        ("gmp-wider", gmp::wider),
        #[cfg(feature = "rug")]
        ("neighbours", gmp::neighbours),
        #[cfg(feature = "cli")]
        ("command", command::against_scripts),
        #[cfg(feature = "cli")]
        ("scaling", command::scaling),
        #[cfg(feature = "cli")]
        ("forms", command::forms),
        #[cfg(all(feature = "rug", feature = "ruint"))]
        ("fixed-width", many::fixed_width),
        #[cfg(feature = "rug")]
        ("lengths", lengths::table),
        #[cfg(feature = "rug")]
        ("huge", huge::table),
        #[cfg(feature = "rug")]
        ("many", many::table),
        #[cfg(feature = "rug")]
        ("lopsided", lopsided::table),
        #[cfg(all(feature = "rug", tuning))]
        ("crossovers", crossovers::table),
    ];
    let filters: Vec<String> =
        std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    if std::env::args().any(|word| word == "--avx2") {
        planepath::InstructionSet::Avx2.select();
    }
    #[cfg(feature = "rug")]
    if std::env::args().any(|word| word == "--child") {
        return huge::one_call(&filters[0], filters[1] == "ours", filters[2].parse().unwrap());
    }
    measure::print_heading();
    for (name, run) in groups {
        if filters.is_empty() || filters.iter().any(|filter| name.starts_with(filter)) {
            run();
        }
    }
}
