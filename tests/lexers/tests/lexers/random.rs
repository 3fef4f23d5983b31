//! Every generated lexer against brute force, on random inputs.

use syntagme::__private::{scan::Automaton, Irregular, Lexeme};
use syntagme_compiler::lexer::spec::ModeChange;
use syntagme_test_lexers::{Code, SETS};

use crate::brute_force::BruteForce;
use crate::inputs::input;
use crate::subject::Subject;

/// Returns how many tokens it checked.
pub fn check(subject: &Subject, brute_force: &BruteForce, input: &[u8]) -> usize {
    let (mut modes, mut tokens) = (Vec::new(), 0);
    let (unrecognised, unclosed) =
        (Irregular::Unrecognised.kind(subject.end()), Irregular::Unclosed.kind(subject.end()));
    for Lexeme { kind, start, end } in subject.lex(input) {
        let expected = match brute_force.longest(input, start, modes.last().copied().unwrap_or(0)) {
            None if start == input.len() && !modes.is_empty() => (unclosed, start),
            None => {
                assert!(end > start && (subject.spec.is_bytes || std::str::from_utf8(&input[..end]).is_ok()));
                (unrecognised, end)
            }
            Some((winners, end)) => {
                assert_eq!(winners.len(), 1, "an unreported tie at {start} {}", subject.case(input));
                let token = &subject.spec.tokens[winners[0]];
                match token.mode_change {
                    Some(ModeChange::Push(mode)) => modes.push(mode),
                    Some(ModeChange::Switch(next)) => *modes.last_mut().unwrap() = next,
                    Some(ModeChange::Pop) => drop(modes.pop()),
                    None => {}
                }
                tokens += 1;
                let closer = token.until.as_ref().map_or(&[][..], |(closer, _)| closer.as_bytes());
                let closed = (end..=input.len()).find(|&at| input[at..].starts_with(closer));
                closed.map_or((unclosed, input.len()), |at| (winners[0] as u16, at + closer.len()))
            }
        };
        assert_eq!((kind, end), expected, "at {start} {}", subject.case(input));
    }
    tokens
}

#[test]
fn lexers_take_the_longest_match_at_every_alignment_and_end() {
    let (mut random, mut tokens) = (fastrand::Rng::with_seed(2), 0);
    for set in SETS {
        let subject = Subject::generated(set);
        let brute_force = BruteForce::new(&subject.spec);
        for round in 0..32 {
            let input = input(&subject.spec, &brute_force, &mut random);
            let buffer = [&vec![0; round][..], &input].concat();
            let input = &buffer[round..];
            // Brute force knows neither layout nor groups; other tests give these sets' answers.
            if !["indentation", "closers"].contains(&set.name) {
                tokens += check(&subject, &brute_force, input);
            }
            // Bit masks are used only well before the end.
            let more =
                [0; 2].map(|_| crate::inputs::input(&subject.spec, &brute_force, &mut random)).concat();
            subject.lex(&[input, &more, &[b' '; 80][..round * 5 / 2], input].concat());
            let is_whole = |&cut: &usize| subject.spec.is_bytes || std::str::from_utf8(&input[..cut]).is_ok();
            for cut in (0..=input.len()).filter(is_whole).skip(round % 4).step_by(4) {
                subject.lex(&input[..cut]);
            }
        }
    }
    assert!(tokens > 100 * SETS.len(), "only {tokens} tokens were checked");
}

#[test]
fn a_lexeme_that_is_not_open_stays_the_same_when_more_input_comes() {
    let (mut random, mut settled) = (fastrand::Rng::with_seed(3), 0);
    for set in SETS {
        let subject = Subject::generated(set);
        let (brute_force, automaton) =
            (BruteForce::new(&subject.spec), Automaton::new(subject.lexer.tables()));
        for _ in 0..6 {
            let input = input(&subject.spec, &brute_force, &mut random);
            let first = |input: &[u8]| automaton.longest_match(input, 0, 0, &mut [], &mut ());
            let is_whole = |&cut: &usize| subject.spec.is_bytes || std::str::from_utf8(&input[..cut]).is_ok();
            for prefix in (1..input.len()).filter(is_whole).map(|cut| &input[..cut]) {
                if !automaton.is_open(prefix, 0, 0) {
                    settled += 1;
                    assert_eq!(
                        first(prefix),
                        first(&input),
                        "{} bytes {}",
                        prefix.len(),
                        subject.case(&input)
                    );
                } else if let Some(Code::Scanner { open_at, .. }) = subject.code {
                    assert_eq!(open_at(prefix), Some(0));
                }
            }
        }
    }
    assert!(settled > 10 * SETS.len());
}
