//! toml-test, for TOML 1.0.0.

use std::path::{Path, PathBuf};
use std::{env, fs};

use serde_json::Value as Json;
use syntagme_example_toml::{grammar, parse, recover};

fn files(part: &str) -> Vec<PathBuf> {
    let suite = env::var_os("SYNTAGME_TOML_SUITE").expect("SYNTAGME_TOML_SUITE");
    let (mut folders, mut files) = (vec![Path::new(&suite).join(part)], Vec::new());
    while let Some(folder) = folders.pop() {
        for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
            if path.is_dir() {
                folders.push(path);
            } else if path.extension().is_some_and(|extension| extension == "toml") {
                files.push(path);
            }
        }
    }
    files
}

/// The suite spells one float, or one fraction of a second, in several ways.
fn normalize(json: &mut Json) {
    if let (Some(tag), Some(text)) = (json["type"].as_str(), json["value"].as_str()) {
        json["value"] = match (tag, text.split_once('.')) {
            ("float", _) => format!("{:?}", text.parse::<f64>().unwrap()),
            ("datetime" | "datetime-local" | "time-local", Some((whole, rest))) => {
                let (fraction, offset) = rest.split_at(rest.find(['Z', '+', '-']).unwrap_or(rest.len()));
                format!("{whole}.{fraction:0<9}{offset}")
            }
            _ => text.to_owned(),
        }
        .into();
    }
    match json {
        Json::Array(items) => items.iter_mut().for_each(normalize),
        Json::Object(members) => members.values_mut().for_each(normalize),
        _ => {}
    }
}

#[test]
#[ignore = "needs SYNTAGME_TOML_SUITE, the folder of toml-test's `valid` and `invalid`"]
fn valid_files_give_the_expected_values() {
    let files = files("valid");
    assert_eq!(files.len(), 210);
    for path in files {
        let (name, text) = (path.display(), fs::read_to_string(&path).unwrap());
        let found = parse(&text).unwrap_or_else(|error| panic!("{name}: {error}")).to_tagged_json();
        let (recovered, errors) = recover(&text);
        assert_eq!((recovered.unwrap().to_tagged_json(), errors), (found.clone(), vec![]), "{name}");
        let (tree, errors) = grammar::tree_toml(&text);
        assert_eq!((tree.root().text(), errors), (&*text, vec![]), "{name}");

        let expected = fs::read_to_string(path.with_extension("json")).unwrap();
        let mut both: [Json; 2] = [found, expected].map(|json| serde_json::from_str(&json).unwrap());
        both.iter_mut().for_each(normalize);
        assert_eq!(both[0], both[1], "{name}");
    }
}

#[test]
#[ignore = "needs SYNTAGME_TOML_SUITE, the folder of toml-test's `valid` and `invalid`"]
fn invalid_files_are_rejected() {
    let files = files("invalid");
    assert_eq!(files.len(), 499);
    for path in files {
        // The command refuses what is not UTF-8, and the library cannot be given it.
        if let Ok(text) = String::from_utf8(fs::read(&path).unwrap()) {
            assert!(parse(&text).is_err() && !recover(&text).1.is_empty(), "{}", path.display());
        }
    }
}
