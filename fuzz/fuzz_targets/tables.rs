//! The table reader: any bytes read the same however they arrive, and a table reads back however
//! it was saved.
#![no_main]

use planepath_fuzz::failure::{Failure, Outcome};
use planepath_fuzz::input::{Table, Wanted};
use planepath_fuzz::inputs::{Int, Saving, TABLE_TOKENS, Text, Trickle};
use planepath_fuzz::oracle::Q;
use planepath_fuzz::oracle::model::q;

#[derive(arbitrary::Arbitrary, Debug)]
enum Input {
    Anything { text: Text, chosen: Option<[u8; 2]> },
    Saved { rows: Vec<(Int, Int, u8)>, delimiter: u8, header: bool, saving: Saving },
}

type Rows<const N: usize> = Vec<(u64, Option<[Q; N]>)>;

fn read<const N: usize>(
    bytes: &[u8],
    names: [&'static str; N],
    chosen: Option<[u8; N]>,
    pace: u8,
) -> (Rows<N>, Outcome<bool>) {
    let chosen = chosen
        .map(|chosen| chosen.map(|which| ["1", "2", "3", "n", "y"][usize::from(which) % 5].into()));
    let [whole, trickled] = [100_000, usize::from(pace) + 1].map(|pace| {
        let mut table = Table::new(
            Trickle(bytes, pace),
            Wanted { names, chosen: chosen.clone(), advice: "" },
            300,
        );
        let mut rows = Vec::new();
        loop {
            let more = table.read_some(|line, row| {
                rows.push((line, row.into_values()));
                Ok(())
            });
            if more != Ok(true) {
                break (rows, more);
            }
        }
    });
    assert_eq!(whole, trickled);
    if let Err(Failure::Data(message)) = &whole.1 {
        assert!(message.starts_with("line ") && message.len() < 700, "{message}");
    }
    whole
}

libfuzzer_sys::fuzz_target!(|input: (u8, Input)| match input.1 {
    Input::Anything { text, chosen } => {
        let bytes = text.bytes(&TABLE_TOKENS);
        let _ = read(&bytes, ["x", "y"], chosen, input.0);
        let _ = read(&bytes, ["n"], chosen.map(|[first, _]| [first]), input.0);
    }
    Input::Saved { rows, delimiter, header, saving } => {
        let delimiter = [" ", "\t", ",", ";", ", "][usize::from(delimiter) % 5];
        let mut lines = Vec::from_iter(header.then(|| format!("X{delimiter}y")));
        for (x, y, style) in &rows {
            let (x, y) = (x.value(), y.value());
            lines.extend(
                ["", "# a \"comment"].get(usize::from(style / 8)).map(|line| line.to_string()),
            );
            lines.push(match style % 8 {
                0 => format!("\"{x}\"{delimiter}\"{y}\""),
                1 => format!("  {x}{delimiter}{y} "),
                2 => format!("({x}, {y})"),
                3 => format!("{x}{delimiter}{y}{delimiter}"),
                _ => format!("{x}{delimiter}{y}"),
            });
        }
        let (found, outcome) = read(&saving.save(&lines), ["x", "y"], None, input.0);
        assert_eq!(outcome, Ok(false), "{lines:?}");
        assert!(
            found
                .into_iter()
                .map(|row| row.1)
                .eq(rows.iter().map(|(x, y, _)| Some([q(x.value()), q(y.value())])))
        );
    }
});
