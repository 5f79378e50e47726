//! Templates of the user's own.

use super::files;
use crate::support::{DEMO, Project};

#[test]
fn a_template_replaces_only_its_own_page() {
    let project = Project::with(DEMO);
    let contents = "{% for section in sections %}{{ section.title }};{% endfor %}";
    project.write("mine/report.md", format!("\u{feff}{{{{ title }}}} {{{{ seed }}}} {contents}"));
    project.write("mine/style.css", "body { color: teal }");
    project.ok("run demo.yaml --templates mine");
    assert!(project.read("reports/demo/report.md").starts_with("demo 1 Summary;Results;"));
    for page in ["reports/index.html", "reports/demo/index.html"] {
        let html = project.read(page);
        assert!(html.contains("color: teal") && html.contains("<footer>"), "{page}");
    }
}

#[test]
fn a_failed_render_leaves_the_previous_report_whole() {
    let project = Project::with(DEMO);
    project.ok("run demo.yaml");
    let contents = || {
        let folders = ["reports", "reports/demo", "reports/demo/tables", "reports/demo/figures"];
        let all = folders.into_iter().flat_map(|folder| files(&project, folder, ""));
        all.map(|file| (std::fs::read(project.path(&file)).ok(), file)).collect::<Vec<_>>()
    };
    let before = contents();
    project.write("demo.yaml", DEMO.replace("runs: 4", "runs: 5"));
    for (case, (name, source)) in [
        ("report.html", "{% for"),
        ("report.md", "{{ titel }}"),
        ("index.html", "{{ nothing.at_all }}"),
        ("reprot.html", "Misnamed"),
    ]
    .into_iter()
    .enumerate()
    {
        project.write(&format!("t{case}/{name}"), source);
        project.run(&format!("run demo.yaml --templates t{case}")).expect(2, &[name]);
        assert!(contents() == before, "a faulty {name} changed the reports");
    }
}
