//! LaTeX that needs only the `booktabs` package.

use super::{Markup, Names};
use crate::report::{Content, Row, Table, Text};

/// A float cannot break across pages, so a longer table continues in another.
const LINES_PER_FLOAT: usize = 44;

/// Characters that pdfLaTeX lacks in text, with their commands in mathematics.
const SYMBOLS: &str = "−- ×\\times ·\\cdot ⋅\\cdot ±\\pm ≤\\leq ≥\\geq ≈\\approx ≠\\neq ∼\\sim ∞\\infty ∑\\sum \
    ∏\\prod √\\surd ✓\\surd ✗\\times ✕\\times →\\rightarrow ←\\leftarrow ↑\\uparrow ↓\\downarrow ∈\\in ∅\\emptyset \
    ▲\\bigtriangleup △\\bigtriangleup ▼\\bigtriangledown ▽\\bigtriangledown ○\\circ ●\\bullet ◆\\diamond ◇\\diamond \
    †\\dagger ‡\\ddagger ‖\\| ⌊\\lfloor ⌋\\rfloor ⌈\\lceil ⌉\\rceil ′' << >> || \
    α\\alpha β\\beta γ\\gamma δ\\delta ε\\varepsilon ζ\\zeta η\\eta θ\\theta ι\\iota κ\\kappa λ\\lambda μ\\mu µ\\mu ν\\nu \
    ξ\\xi π\\pi ρ\\rho σ\\sigma τ\\tau υ\\upsilon φ\\varphi χ\\chi ψ\\psi ω\\omega Γ\\Gamma Δ\\Delta Θ\\Theta \
    Λ\\Lambda Ξ\\Xi Π\\Pi Σ\\Sigma Φ\\Phi Ψ\\Psi Ω\\Omega \
    ⁰^0 ¹^1 ²^2 ³^3 ⁴^4 ⁵^5 ⁶^6 ⁷^7 ⁸^8 ⁹^9 ⁻^- ⁺^+ ⁱ^i ⁿ^n ᵏ^k ʲ^j ᵀ^T ₀_0 ₁_1 ₂_2 ₃_3 ₄_4 ₅_5 ₆_6 ₇_7 ₈_8 ₉_9 \
    ₊_+ ₋_- ᵢ_i ⱼ_j ₖ_k ₙ_n";

/// Letters and signs beyond ASCII that every engine sets as they are.
const NATIVE: &str = "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿ\
    ĆćČčĎďĚěĞğİıŁłŃńŇňŐőŒœŘřŚśŞşŠšŤťŮůŰűŹźŻżŽž–—‘’“”…°§½";

/// LaTeX.
pub struct Latex;

impl Markup for Latex {
    fn plain(&self, text: &str) -> String {
        let mut escaped = String::with_capacity(text.len());
        for c in text.chars() {
            match c {
                '#' | '$' | '%' | '&' | '_' | '{' | '}' => escaped.extend(['\\', c]),
                '\\' => escaped += "\\textbackslash{}",
                '~' => escaped += "\\textasciitilde{}",
                '^' => escaped += "\\textasciicircum{}",
                '"' => escaped += "''",
                // After the end of a row these would be read as its arguments.
                '[' | ']' | '*' | '`' => escaped.extend(['{', c, '}']),
                '\u{a0}' => escaped.push('~'),
                _ if c.is_whitespace() || c.is_control() => escaped.push(' '),
                _ if (c.is_ascii() && !"<>|".contains(c)) || NATIVE.contains(c) => escaped.push(c),
                _ => escaped += &symbol(c),
            }
        }
        escaped
    }

    fn power(&self, mantissa: &str, exponent: i32) -> String {
        format!("${}\\times10^{{{exponent}}}$", mantissa.replace('−', "-"))
    }

    fn code(&self, name: &str) -> String {
        format!("\\texttt{{{}}}", self.plain(name))
    }

    fn strong(&self, inner: String) -> String {
        format!("{{\\bfseries\\boldmath {inner}}}")
    }
}

fn symbol(c: char) -> String {
    match SYMBOLS.split_whitespace().find_map(|entry| entry.strip_prefix(c)) {
        Some(command) => format!("${{{command}}}$"),
        // XeLaTeX and LuaLaTeX take any character; pdfLaTeX shows its code point.
        None => format!("{{\\ifdefined\\Umathchar {c}\\else{{[}}U+{:04X}{{]}}\\fi}}", u32::from(c)),
    }
}

impl Latex {
    /// A table as one or more floats, with the published values on lines of their own.
    pub fn floats(
        &self,
        id: &str,
        caption: &Text,
        table: &Table,
        notes: &[Text],
        names: &Names,
    ) -> String {
        let prose = table.columns.iter().filter(|column| column.content == Content::Prose).count();
        let alignment = |content| match content {
            Content::Label => "l".to_owned(),
            Content::Number => "r".to_owned(),
            Content::Prose => format!("p{{{:.2}\\linewidth}}", 0.45 / prose as f64),
        };
        let columns: String =
            table.columns.iter().map(|column| alignment(column.content)).collect();
        let heading = line(table.columns.iter().map(|column| self.plain(&column.title)));
        let size = if table.columns.len() > 8 {
            "\\tiny\\setlength{\\tabcolsep}{2pt}"
        } else {
            "\\footnotesize"
        };
        let caption = self.text(caption, names);

        let parts = self.parts(table, names);
        let mut latex = String::from("% Needs \\usepackage{booktabs}.\n");
        for (index, rows) in parts.iter().enumerate() {
            latex += &format!("\\begin{{table}}[htbp]\n\\centering{size}\n");
            latex += &match index {
                0 => format!("\\caption{{{caption}}}\\label{{tab:{}}}\n", crate::report::slug(id)),
                _ => "\\addtocounter{table}{-1}\\caption{(continued)}\n".to_owned(),
            };
            latex +=
                &format!("\\begin{{tabular}}{{{columns}}}\n\\toprule\n{heading}\\midrule\n{rows}");
            latex += "\\bottomrule\n\\end{tabular}\n";
            if index + 1 == parts.len() {
                let note = |note| {
                    format!("\\par\\smallskip{{\\raggedright {}\\par}}\n", self.text(note, names))
                };
                latex.extend(notes.iter().map(note));
            }
            // LaTeX holds only so many floats that wait for a page.
            latex += if parts.len() > 1 { "\\end{table}\n\\clearpage\n" } else { "\\end{table}\n" };
        }
        latex
    }

    fn parts(&self, table: &Table, names: &Names) -> Vec<String> {
        let (mut parts, mut part, mut lines) = (Vec::new(), String::new(), 0);
        for row in &table.rows {
            if lines >= LINES_PER_FLOAT || (row.starts_group && lines >= LINES_PER_FLOAT * 3 / 4) {
                parts.push(std::mem::take(&mut part));
                lines = 0;
            }
            let set = self.row(row, names);
            if row.starts_group && lines > 0 {
                part += "\\addlinespace\n";
            }
            lines += set.lines().count();
            part += &set;
        }
        parts.push(part);
        parts
    }

    fn row(&self, row: &Row, names: &Names) -> String {
        let mut set = line(row.cells.iter().map(|cell| self.text(&cell.shown_text(), names)));
        if row.cells.iter().any(|cell| cell.published.is_some()) {
            let theirs = row.cells.iter().map(|cell| cell.published.as_ref());
            set += &line(theirs.map(|p| {
                p.map(|p| format!("{{({})}}", self.text(&p.text(), names))).unwrap_or_default()
            }));
        }
        set
    }
}

/// The braces keep a leading parenthesis from being read as an argument of the rule above.
fn line(cells: impl Iterator<Item = String>) -> String {
    let line = cells.collect::<Vec<_>>().join(" & ");
    format!("{}{line} \\\\\n", if line.starts_with('(') { "{}" } else { "" })
}
