//! The report, and what helps a shell.

use crate::support::*;

#[test]
fn the_report_stands_alone_escapes_the_model_s_text_and_speaks_vietnamese() {
    let desk = Desk::new();
    desk.run("new m.toml", 0);
    desk.write(
        "m.toml",
        desk.read("m.toml")
            .replace("Road on soft clay", "<script>&")
            .replace("\"rest\"", "\"<img src=x>\"")
            .replace("toe =", "\"</svg>\" ="),
    );
    let run = "run m.toml --out out --set mesh.refinement=0.5 --set stages.3.safety=true --set criteria.degree=0.95";
    desk.run(run, 0);
    let page = desk.read("out/report.html");
    mentions(
        &page,
        &[
            "NOT ALL CRITERIA ARE MET",
            "Lowest safety factor",
            "by hand",
            "under the toe",
            "Failure mechanism",
            "settlement (m)",
        ],
    );
    assert!(!["<script", "<img", "href", "url("].iter().any(|part| page.contains(part)) && page.len() < 2 << 20);
    assert_eq!(page.matches("<svg").count(), page.matches("</svg>").count());
    desk.run(&format!("{run} --lang vi"), 0);
    mentions(&desk.read("out/report.html"), &["lang=\"vi\"", "Cơ chế phá hoại", "độ lún (m)"]);
}

#[test]
fn completions_name_the_commands() {
    mentions(&Desk::new().run("completions bash", 0).out, &["forecast", "--no-fields"]);
}
