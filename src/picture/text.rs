//! The numbered grid as text.

use super::scene::Scene;
use super::{Outcome, Style};
use crate::formula::Big;

/// A character for each cell: `#` if it is marked, `.` if not, and a space off the path.
fn dots<B: Big>(scene: &Scene<B>) -> Outcome<Vec<u8>> {
    let rows = scene.map_rows(|spots| {
        let mut row = vec![b' '; 2 * scene.width as usize];
        for spot in spots {
            row[2 * spot.x as usize] = if spot.marking.is_some() { b'#' } else { b'.' };
        }
        [row.trim_ascii_end(), b"\n"].concat()
    })?;
    Ok(rows.into_iter().rev().flatten().collect())
}

/// Y grows upward. A marked N is in brackets, and a cell off the path is a dot.
pub fn draw<B: Big>(scene: &Scene<B>) -> Outcome<Vec<u8>> {
    if scene.look.style == Some(Style::Dots) {
        return dots(scene);
    }
    // With marks, every other label ends in a space so that the digits still line up.
    let pad = if scene.look.marks.is_empty() { "" } else { " " };
    let rows = scene.map_rows(|spots| {
        let mut labels = vec![format!(".{pad}"); scene.width as usize];
        for spot in spots {
            let n = scene.label(&spot);
            labels[spot.x as usize] =
                if spot.marking.is_some() { format!("[{n}]") } else { n + pad };
        }
        labels
    })?;
    let xs: Vec<_> = (0..scene.width).map(|column| scene.tick(0, column).text() + pad).collect();
    let ys: Vec<_> = (0..scene.height).map(|row| scene.tick(1, row).text()).collect();

    let longest = |labels: &[String]| labels.iter().map(String::len).max().unwrap_or(0);
    let (margin, width) =
        (longest(&ys), rows.iter().map(|row| longest(row)).fold(longest(&xs), usize::max));
    let right_aligned = |label: &str, width: usize| " ".repeat(width - label.len()) + label;
    let line = |y: &str, edge: &str, labels: &[String]| {
        let cells: String = labels.iter().map(|label| right_aligned(label, width + 1)).collect();
        format!("{} {edge}{}\n", right_aligned(y, margin), cells.trim_end())
    };

    let mut text = right_aligned("y\n", margin + 1);
    for (y, row) in ys.iter().zip(&rows).rev() {
        text += &line(y, "|", row);
    }
    text += &format!("{} +{}\n", " ".repeat(margin), "-".repeat((width + 1) * xs.len()));
    text += &format!("{}  x\n", line("", " ", &xs).trim_end());
    text.extend(scene.caption().iter().flat_map(|line| [line, "\n"]));
    Ok(text.into_bytes())
}
