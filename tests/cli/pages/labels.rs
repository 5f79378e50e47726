//! A label stays text in every format.

use pulldown_cmark::{Event, Options, Parser, Tag};

use super::{LABELS, files, labelled};

#[test]
fn labels_stay_text_in_every_output() {
    let project = labelled();
    for page in ["reports/index.html", "reports/demo/index.html"] {
        let html = project.read(page);
        assert!(
            html.contains("&lt;script&gt;alert(1)") && !html.contains("<script>alert"),
            "{page}"
        );
    }

    let markdown = project.read("reports/demo/report.md");
    let (mut pieces, mut piece) = (Vec::new(), String::new());
    for event in Parser::new_ext(&markdown, Options::ENABLE_TABLES | Options::ENABLE_MATH) {
        match event {
            Event::Text(text) => piece += &text,
            Event::Html(html) | Event::InlineHtml(html) => assert!(!html.contains("<script")),
            Event::Start(Tag::Link { dest_url, .. }) => assert_ne!(&*dest_url, "u"),
            Event::InlineMath(formula) => panic!("{formula} is set as mathematics"),
            _ => pieces.push(std::mem::take(&mut piece)),
        }
    }
    assert!(pieces.contains(&LABELS.join(" ")));
    assert!(LABELS.iter().all(|label| pieces.iter().any(|piece| piece == label)));

    for file in files(&project, "reports/demo/figures", "") {
        let name = file.rsplit('/').next().unwrap().strip_suffix(".svg").unwrap();
        assert!(name.chars().all(|c| c.is_ascii_alphanumeric() || c == '-'), "{file}");
        let svg = project.read(&file);
        let document = roxmltree::Document::parse(&svg).unwrap();
        assert!(!document.descendants().any(|node| node.has_tag_name("script")), "{file}");
        if name.starts_with("curves-a-b") {
            let has = |label| document.descendants().any(|node| node.text() == Some(label));
            assert!(LABELS.into_iter().all(has), "{svg}");
        }
    }

    let mut tables = files(&project, "reports/demo/tables", ".csv");
    tables.extend(files(&project, "reports/demo", ".csv"));
    for file in tables {
        for (heading, field) in project.rows(&file).into_iter().flatten() {
            let is_formula = |text: &str| text.len() > 1 && text.starts_with(['=', '@']);
            assert!(!is_formula(&heading) && !is_formula(&field), "{file}: {heading}, {field}");
        }
    }
    let rows = project.rows("reports/demo/tables/cd-tests.csv");
    let has = |label| rows.iter().any(|row| row["Algorithm"].trim_start_matches('\'') == label);
    assert!(LABELS.into_iter().all(has), "{rows:?}");

    let latex = project.read("reports/demo/tables/cd-tests.tex");
    for escaped in ["${<}$script${>}$", "a${|}$b", "50\\%\\_x", "\\& \\textbackslash{}y \\{\\#\\}"]
    {
        assert!(latex.contains(escaped), "no `{escaped}` in {latex}");
    }
}
