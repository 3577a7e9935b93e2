//! The terms that `find` is given.

use crate::args::Find;
use crate::backend::Big;
use crate::failure::{Failure, Outcome};
use crate::input::{Purpose, Record, Request, Row, arguments};
use crate::number::{self, Value};
use crate::source::{self, Source};

/// All are held in memory.
const MOST_TERMS: usize = 1_000_000;

pub struct Given<B> {
    pub terms: Vec<Value<B>>,
    /// The first index, if they came from a b-file.
    pub offset: Option<String>,
}

impl<B: Big> Given<B> {
    pub fn read(options: &Find) -> Outcome<Self> {
        let (max_digits, mut terms, mut digits) = (options.engine.max_digits, Vec::new(), 0);
        let mut push = |row: Row<B, 1>| {
            let term =
                row.into_value().filter(Value::is_whole).ok_or("a term must be a whole number")?;
            digits += term.digits();
            terms.push(term);
            if terms.len() > MOST_TERMS || digits > max_digits.max(100_000_000) {
                return Err("there are more terms than can be held; the first thousand are plenty");
            }
            Ok(())
        };
        if !options.terms.is_empty() {
            for (at, text) in (1..).zip(arguments::terms(&options.terms)) {
                let row =
                    number::as_argument(&text).and_then(|text| Row::parse(&[text], max_digits));
                let pushed = row.and_then(|row| Ok(push(row)?));
                pushed.map_err(|message| Failure::Data(format!("term {at}: {message}")))?;
            }
            return Ok(Self { terms, offset: None });
        }
        let request = Request {
            wanted: source::NUMBERS,
            purpose: Purpose::Terms,
            max_digits,
            ..Request::default()
        };
        let mut source = Source::new(options.input.as_deref(), &options.reading, request, None)?;
        while source
            .read_some(|line, row| push(row).map_err(|fault| Failure::at_line(line, fault)))?
        {
        }
        Ok(Self { offset: source.first_index(), terms })
    }
}
