use proc_macro2::Literal;

macro_rules! assert_agrees {
    ($($code:tt)*) => {
        assert_eq!(super::quote!($($code)*).to_string(), ::quote::quote!($($code)*).to_string())
    };
}

#[test]
fn reads_tokens_as_the_quote_crate_does() {
    assert_agrees! {
        /// A comment.
        #[inline(always)]
        fn f<'a>(x: &'a [u8], y: &&Vec<Vec<_>>) -> ::core::option::Option<()> {
            'l: loop { match x.0 { b'\'' | b'}' | 1..=0xFF_u8 if y != "a\")" => break 'l, '#' | '\n' => y <<= -1 } }
            (y..)?; y += !y >> 2 || y <= 3;
        }
    }
}

#[test]
fn fills_holes_as_the_quote_crate_does() {
    let (text, number, nothing) = ("a \"b\"", 7_u16, None::<Literal>);
    let (none, keys, values) = (&Vec::<u8>::new(), &[1_u8, 2, 3], &[true, false, true]);
    assert_agrees!(#text [#number, { #nothing }] x = #number; &#number);
    assert_agrees!(#(#none),* #(#keys)|* #(#[doc = #keys])* (#(#keys => { #values },)*) #number);
}
