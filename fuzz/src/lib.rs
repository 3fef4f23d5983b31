//! What the targets share.

use std::collections::HashMap;
use std::sync::{Mutex, Once};
use std::{fs, panic};

use syntagme_notations::notation;
use syntagme_workbench::common::{Description, File, Result, Session, limits};

/// Runs `target`, and keeps the shortest input that panics at each place, as `panic-PLACE`.
///
/// Left to libFuzzer, the first panic would end the run and hide all the others.
pub fn survive(input: &[u8], target: fn(&[u8])) {
    static HOOK: Once = Once::new();
    static LAST: Mutex<(String, String)> = Mutex::new((String::new(), String::new()));
    static SHORTEST: Mutex<Option<HashMap<String, usize>>> = Mutex::new(None);
    HOOK.call_once(|| {
        panic::set_hook(Box::new(|info| {
            let place = info.location().map(ToString::to_string).unwrap_or_default();
            *LAST.lock().unwrap() = (place.replace(['/', '\\', ':'], "-"), info.to_string());
        }));
    });
    if panic::catch_unwind(|| target(input)).is_err() {
        let (place, message) = LAST.lock().unwrap().clone();
        let mut shortest = SHORTEST.lock().unwrap();
        let length = shortest.get_or_insert_default().entry(place.clone()).or_insert(usize::MAX);
        if input.len() < *length {
            *length = input.len();
            eprintln!("{message}");
            fs::write(format!("panic-{place}"), input).unwrap();
        }
    }
}

/// Does `work` with limits low enough for many runs a second, then renders all its messages.
pub fn in_session(work: impl FnOnce(&mut Session) -> Result<()>) {
    let lowered = limits::ALL.iter().filter(|limit| limit.default >= 10_000);
    let limits = lowered.map(|limit| (limit.name, if limit.name.contains("states") { 300 } else { 10_000 }));
    let mut session = Session::default();
    (session.limits.given, session.settings.max_length) = (limits.collect(), Some(3));
    let errors = work(&mut session).err().map(|failure| failure.into_diagnostics()).unwrap_or_default();
    for diagnostic in session.take_warnings().iter().chain(&errors) {
        diagnostic.render(&session.sources, false);
    }
}

pub fn read(notation: &str, input: &[u8], session: &mut Session) -> Result<Description> {
    notation::read(&File::new("<input>", input), Some(notation), session)
}
