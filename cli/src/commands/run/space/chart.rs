//! Charts, and the web page around them.

const COLORS: [&str; 9] = [
    "#4477aa", "#ee6677", "#228833", "#ccbb44", "#66ccee", "#aa3377", "#ee7733", "#009988",
    "#999999",
];

/// The width and the height of the plotted area.
const SIZE: (f64, f64) = (680.0, 260.0);

const STYLE: &str = "\
:root { color-scheme: light dark; }
body { font: 14px/1.5 system-ui, sans-serif; max-width: 60rem; margin: 1rem auto; padding: 0 1rem; }
h1 { font-size: 1.2rem; } h2 { font-size: 1rem; margin-bottom: 0; }
svg { width: 100%; max-width: 50rem; font-size: 12px; } text { fill: currentColor; }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: .15rem .6rem; border-bottom: 1px solid #8884; text-align: left; }
i { display: inline-block; width: .8em; height: .8em; }";

pub(super) struct Series {
    pub(super) label: String,
    pub(super) values: Vec<u64>,
}

pub(super) struct Chart<'a> {
    pub(super) title: &'a str,
    /// What runs along the bottom, and its value at each point.
    pub(super) along: (&'a str, &'a [u64]),
    pub(super) unit: fn(u64) -> String,
    /// Whether the series are areas on top of each other, rather than lines.
    pub(super) is_stacked: bool,
}

impl Chart<'_> {
    pub(super) fn draw(&self, all: &[Series]) -> String {
        let ((width, height), (axis, places)) = (SIZE, self.along);
        let mut tops = vec![vec![0; places.len()]];
        for series in all {
            let under = &tops[if self.is_stacked { tops.len() - 1 } else { 0 }];
            tops.push(under.iter().zip(&series.values).map(|(under, it)| under + it).collect());
        }
        let widest = places.last().map_or(1, |&last| last.max(1));
        let highest = tops.iter().flatten().fold(1, |highest, &it| it.max(highest));
        let point = |(&x, &y): (&u64, &u64)| {
            let (x, y) = (x as f64 / widest as f64, y as f64 / highest as f64);
            format!("{:.1},{:.1} ", x * width, (1.0 - y) * height)
        };
        let title = escaped(self.title);
        let mut out = format!(
            "<h2>{title}</h2>\n<svg viewBox=\"-80 -15 800 320\" role=\"img\" aria-label=\"{title}\">\n"
        );
        for quarter in 0..=4 {
            let (x, y) = (width * quarter as f64 / 4.0, height * (4 - quarter) as f64 / 4.0);
            out += &format!(
                "<path d=\"M0 {y}h{width}\" stroke=\"#8884\"/>\
                 <text x=\"-8\" y=\"{y}\" dy=\"4\" text-anchor=\"end\">{}</text>\
                 <text x=\"{x}\" y=\"{height}\" dy=\"18\" text-anchor=\"middle\">{}</text>\n",
                (self.unit)(highest * quarter / 4),
                u128::from(widest) * u128::from(quarter) / 4,
            );
        }
        out += &format!("<text x=\"340\" y=\"298\" text-anchor=\"middle\">{axis}</text>\n");
        for (index, series) in all.iter().enumerate() {
            let (color, label) = (COLORS[index % COLORS.len()], escaped(&series.label));
            let top: String = places.iter().zip(&tops[index + 1]).map(point).collect();
            let bottom: String = places.iter().zip(&tops[index]).rev().map(point).collect();
            out += &match self.is_stacked {
                true => format!(
                    "<polygon points=\"{top}{bottom}\" fill=\"{color}\"><title>{label}</title></polygon>\n"
                ),
                false => format!(
                    "<polyline points=\"{top}\" fill=\"none\" stroke=\"{color}\" stroke-width=\"2.5\" \
                     stroke-dasharray=\"8 {}\"><title>{label}</title></polyline>\n",
                    4 * index,
                ),
            };
        }
        out + "</svg>\n"
    }
}

/// A table. With `has_keys`, each row starts with the colour of the series in that position.
pub(super) fn table(titles: &[&str], rows: &[Vec<String>], has_keys: bool) -> String {
    let mut out = format!("<table><thead><tr><th><th>{}<tbody>\n", titles.join("<th>"));
    for (row, color) in rows.iter().zip(COLORS.iter().cycle()) {
        let key =
            if has_keys { format!("<i style=\"background:{color}\"></i>") } else { "".into() };
        let cells: Vec<_> = row.iter().map(|cell| escaped(cell)).collect();
        out += &format!("<tr><td>{key}<td>{}\n", cells.join("<td>"));
    }
    out + "</table>\n"
}

/// A page that needs nothing else.
pub(super) fn page(title: &str, summary: &str, body: &str) -> String {
    let (title, summary) = (escaped(title), escaped(summary));
    format!(
        "<!doctype html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>{title}</title>\n<style>\n{STYLE}\n</style>\n</head>\n\
         <body>\n<h1>{title}</h1>\n<p>{summary}</p>\n{body}</body>\n</html>\n"
    )
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('"', "&quot;")
}

/// Rows as text, in columns.
pub(super) fn columns(titles: &[&str], rows: &[Vec<String>]) -> String {
    let titles: Vec<_> = titles.iter().map(|&title| title.to_owned()).collect();
    let all = || [&titles].into_iter().chain(rows);
    let width = |column: usize| all().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let line = |row: &Vec<String>| {
        let cells = row.iter().enumerate().map(|(at, cell)| format!("  {cell:0$}", width(at)));
        crate::terminal::printable(cells.collect::<String>().trim_end()) + "\n"
    };
    all().map(line).collect()
}
