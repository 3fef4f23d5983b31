//! Lists that are made once all their items are known.

macro_rules! tests {
    ($parser:tt) => {
        fn parsed(text: &str) -> String {
            format!("{:?}", $parser::parse_items(text, &mut Vec::new()).unwrap())
        }

        #[test]
        fn each_list_is_made_once_with_its_length_known() {
            let lengths = &mut Vec::new();
            let items = $parser::parse_items("1 [2, [3, 4, 5], [], 6,] 7", lengths).unwrap();
            assert_eq!(format!("{items:?}"), "[1, [2, [3, 4, 5], [], 6], 7]");
            assert_eq!(*lengths, [3, 0, 4, 3]);
        }

        #[test]
        fn lists_of_one_type_in_one_alternative_keep_their_items() {
            assert_eq!(parsed("0 (1 2 | 3 (| 4) (5 |)) 6"), "[0, ([1, 2], [3, ([], [4]), ([5], [])]), 6]");
        }

        #[test]
        fn a_list_that_is_not_wanted_adds_nothing_to_another() {
            assert_eq!(parsed("1 <2 3! <4 <5! > (6 <7! | <8!)"), "[1, (), [4, ()], ([6, ()], [()])]");
        }

        #[test]
        fn recovery_leaves_out_only_the_items_that_failed() {
            let (items, errors) = $parser::recover_items("1 [2, 300, 3] (4 300 | 5) [6 7]", &mut Vec::new());
            assert_eq!(format!("{:?}", items.unwrap()), "[1, [2, 3], ([4], [5]), [6, 7]]");
            assert_eq!(errors.len(), 3);
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/lists.rs"));
