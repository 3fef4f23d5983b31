//! Takes in a parser that was written to a file.

/// Includes the parser that `syntagme_compiler::build` generated, by the stem of its grammar's file.
///
/// It makes the items of a module. With `syntagme_compiler::build("src/calc.gram")` in `build.rs`, and a
/// `pub rule expr` in that grammar:
///
/// ```ignore (needs a build script)
/// mod calc {
///     syntagme::include_grammar!("calc");
/// }
///
/// let value = calc::parse_expr("1 + 2")?;
/// ```
///
/// The build dependency `syntagme-compiler` must have the same version as this crate, or the build fails.
#[macro_export]
macro_rules! include_grammar {
    ($name:expr $(,)?) => {
        $crate::__if_alloc! {
            {
                ::core::include!(::core::concat!(
                    ::core::env!("OUT_DIR", "`include_grammar!` needs a build.rs that calls `syntagme_compiler::build`"),
                    "/",
                    $name,
                    ".rs"
                ));
            }
            { ::core::compile_error!("a parser needs the `alloc` feature of syntagme"); }
        }
    };
}

/// Makes items count as the work of a macro of this crate, which rustc and Clippy do not lint.
///
/// Tokens that a macro only passes on still count as its caller's, so they become the body of another, with this name.
#[doc(hidden)]
#[macro_export]
macro_rules! __generated {
    ($name:ident $($item:tt)*) => {
        #[collapse_debuginfo(no)]
        macro_rules! $name {
            () => { $($item)* };
        }
        $name! {}
    };
}

/// Fails the build of a file that another version generated, whose tables this one could misread.
///
/// Cargo keeps the macros in step with the runtime, but not a build dependency or a file that was checked in.
/// Files of every version call this, so its path and its signature must never change.
pub const fn check_version(generator: &str) {
    assert!(
        generator.eq_ignore_ascii_case(env!("CARGO_PKG_VERSION")),
        concat!(
            "this parser was generated for another version of syntagme than ",
            env!("CARGO_PKG_VERSION"),
            ": give syntagme-compiler that version, or run `syntagme generate` again"
        )
    );
}
