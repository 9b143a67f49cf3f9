//! A bar for each program's recall, as SVG.

use thunkwise_testsuite::measure::mean;

use crate::precision::Precision;

const BAR: usize = 12;
const LEFT: usize = 48;
const TOP: f64 = 36.0;
/// The height of one per cent.
const SCALE: f64 = 2.0;

/// The chart of `programs`, in their order.
pub fn draw(programs: &[Precision]) -> String {
    let right = LEFT + BAR * programs.len();
    let height = |percent: f64| TOP + SCALE * (100.0 - percent);
    let average = mean(&programs.iter().map(|it| it.recall).collect::<Vec<_>>());
    let mut svg = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 {} 330' font-family='sans-serif' \
         font-size='10'>\n<rect width='100%' height='100%' fill='white'/>\n\
         <text x='{LEFT}' y='20' font-size='13'>Recall: updates avoided, of the thunks entered \
         once. The dashed line is the mean, {average:.1} %.</text>\n",
        right.max(600) + 12
    );
    for percent in [0.0, 25.0, 50.0, 75.0, 100.0] {
        let y = height(percent);
        svg += &format!(
            "<path d='M{LEFT} {y}H{right}' stroke='#ddd'/>\
             <text x='{}' y='{y}' dy='3' text-anchor='end'>{percent} %</text>\n",
            LEFT - 6
        );
    }
    for (index, program) in programs.iter().enumerate() {
        let name = program.name.replace('&', "&amp;").replace('<', "&lt;");
        let (x, y, base) = (LEFT + BAR * index + 1, height(program.recall), height(0.0));
        svg += &format!(
            "<path d='M{x} {base}V{y:.1}h{}V{base}' fill='#3b6ea8'/>\
             <text transform='translate({} {}) rotate(-90)' text-anchor='end'>{name}</text>\n",
            BAR - 2,
            x + 8,
            base + 4.0
        );
    }
    let y = height(average);
    svg + &format!(
        "<path d='M{LEFT} {y:.1}H{right}' stroke='#c2571a' stroke-dasharray='5'/>\n</svg>\n"
    )
}
