//! Statements, soft rules, sums and preferences, as the loader takes them apart.

#![no_main]

use maxasp_parse::source::{
    Directive, Rule, StatementKind, defines_main, split_arguments, statements, sums,
};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    drop(split_arguments(&String::from_utf8_lossy(bytes)));
    defines_main(bytes);
    for statement in statements(bytes).map_while(Result::ok) {
        assert!(statement.span.end <= bytes.len());
        drop(sums(&statement.tokens));
        if statement.kind == StatementKind::Directive {
            drop(Directive::parse(bytes, &statement));
        } else if statement.kind == StatementKind::Rule {
            for mut rule in Rule::new(&statement.tokens).unpool().unwrap_or_default() {
                drop((rule.global_variables(), rule.lift_intervals()));
                drop((rule.head(), rule.body()));
            }
        }
    }
});
