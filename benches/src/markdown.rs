//! Results as Markdown.

/// A table that prints each row as it comes, since some take minutes to measure.
pub struct Table {
    widths: Vec<usize>,
}

impl Table {
    /// Prints the title and the headings. The first `labels` columns are set left, and the figures right.
    pub fn start(title: &str, labels: usize, headings: &[&str]) -> Self {
        const LABEL_WIDTH: usize = 14;
        const FIGURE_WIDTH: usize = 7;
        let least = |column| if column < labels { LABEL_WIDTH } else { FIGURE_WIDTH };
        let widths = headings.iter().enumerate().map(|(column, heading)| heading.len().max(least(column))).collect();
        let table = Self { widths };
        println!("\n### {title}\n");
        table.row(headings);
        let rule = |(column, width)| format!("{:->width$}", if column < labels { "-" } else { ":" });
        table.row(&table.widths.iter().copied().enumerate().map(rule).collect::<Vec<_>>());
        table
    }

    /// Prints a row.
    pub fn row(&self, cells: &[impl AsRef<str>]) {
        assert_eq!(cells.len(), self.widths.len(), "a row has a cell for each heading");
        let cells: Vec<_> =
            cells.iter().zip(&self.widths).map(|(cell, width)| format!("{:width$}", cell.as_ref())).collect();
        println!("| {} |", cells.join(" | "));
    }
}

/// `figure` as a multiple of `base`, or a dash where there is no base.
pub fn ratio(figure: f64, base: impl Into<Option<f64>>) -> String {
    base.into().map_or("-".into(), |base| format!("{:.2}", figure / base))
}
