//! Tokens that `str::parse` converts have its values and its errors, however they are read.

on_both_engines! { short {
    skip Space = " ";
    token Byte -> u8 = r"\+?[0-9]+";
    token Letter -> char = r"[a-z]";
    token Scaled -> u64 = r"#[0-9]" => |text| text[1..].parse()?;
    token Real -> f64 = r"-[0-9.]+";
    pub rule line -> (Vec<u8>, char, u64, f64) { a:Byte* b:Letter c:Scaled d:Real => (a, b, c, d) }
}
    #[test]
    fn values_are_those_of_parse() {
        let (bytes, letter, scaled, real) = parse_line("0 007 255 +3 0000000012 x #7 -0        ").unwrap();
        assert_eq!((bytes, letter, scaled), (vec![0, 7, 255, 3, 12], 'x', 7));
        assert!(real == 0.0 && real.is_sign_negative());
    }

    #[test]
    fn fractions_are_rounded_as_by_parse() {
        for text in ["-0.1", "-65.613616999999977", "-9007199254740993", "-1.00000000000000000001", "-.5"] {
            assert_eq!(Ok(parse_line(&format!("x #7 {text}        ")).unwrap().3), text.parse());
        }
    }

    #[test]
    fn a_number_too_large_has_the_error_of_parse() {
        let error = parse_line("1 256 x #7 -0        ").unwrap_err();
        assert_eq!(error.span(), 2..5);
        assert!(error.to_string().contains(&"256".parse::<u8>().unwrap_err().to_string()), "{error}");
    }
}
