//! The tree as JSON. An object has the fields of its Rust type, and `"node"` names the variant of an enum.

use syntagme_example_command::json::{self, Shape};

use crate::ast::*;

/// The declarations of a file as a JSON array, on one line.
pub fn to_json(declarations: &[&Declaration<'_>]) -> String {
    json::write(&declarations as &dyn Json, Json::shape)
}

type Level<'n> = Shape<'n, &'n dyn Json>;

trait Json {
    fn shape(&self) -> Level<'_>;
}

impl<T: Json + ?Sized> Json for &T {
    fn shape(&self) -> Level<'_> {
        T::shape(self)
    }
}

impl<T: Json> Json for Option<T> {
    fn shape(&self) -> Level<'_> {
        self.as_ref().map_or(Shape::Null, T::shape)
    }
}

impl<T: Json> Json for [T] {
    fn shape(&self) -> Level<'_> {
        Shape::Array(self.iter().map(|item| item as &dyn Json).collect())
    }
}

macro_rules! implement {
    ($($($type:ty),+: $this:ident => $shape:expr;)*) => {$($(
        impl Json for $type {
            fn shape(&self) -> Level<'_> {
                let $this = self;
                $shape
            }
        }
    )+)*};
}

implement! {
    str: text => Shape::String(text.into());
    bool: truth => Shape::Bool(*truth);
    u32: number => Shape::Number((*number).into());
    Keywords: keywords => Shape::String(keywords.to_string().into());
    UnaryOperator, BinaryOperator, RecordKind: name => Shape::String(format!("{name:?}").into());
    Expression<'_>, Statement<'_>, Declaration<'_>: node => located(&node.kind, &node.span, None);
    Declarator<'_>: node => located(&node.kind, &node.span, Some(("inner", &node.inner)));
}

fn located<'n>(kind: &'n dyn Json, span: &'n Span, more: Option<(&'n str, &'n dyn Json)>) -> Level<'n> {
    let mut shape = kind.shape();
    if let Shape::Object(members) = &mut shape {
        members.splice(1..1, [("start", &span.start as &dyn Json), ("end", &span.end)]);
        members.extend(more);
    }
    shape
}

macro_rules! structs {
    ($($type:ident { $($field:ident)* })*) => {$(
        implement!($type<'_>: this => {
            let $type { $($field),* } = this;
            Shape::Object(vec![$((stringify!($field), $field)),*])
        };);
    )*};
}

structs! {
    Association { of value }
    Asm { qualifiers template sections }
    FunctionDefinition { specifiers declarator parameters body }
    Specifiers { keywords others }
    Record { kind attributes tag members }
    MemberDeclarator { declarator width attributes }
    Enum { attributes tag enumerators }
    Enumerator { name attributes value }
    InitDeclarator { declarator asm_name attributes initializer }
    Parameter { specifiers declarator attributes }
    Type { specifiers declarator }
    InitializerItem { designators value }
    Attribute { name arguments }
}

macro_rules! enums {
    ($($type:ident: $($variant:ident { $($field:ident)* })*;)*) => {$(
        implement!($type<'_>: this => Shape::Object(match this {
            $($type::$variant { $($field),* } =>
                vec![("node", &stringify!($variant)) $(, (stringify!($field), $field))*],)*
        }););
    )*};
}

enums! {
    ExpressionKind:
        Identifier { name } Integer { text } Floating { text } Character { text } String { pieces }
        Generic { control associations } Index { array index } Call { callee arguments } Member { record name }
        PointerMember { pointer name } CompoundLiteral { of items } Unary { operator operand } Sizeof { operand }
        Alignof { operand } Cast { to operand } Binary { left operator right } Conditional { condition then otherwise }
        Assign { target operator value } Statements { body } LabelAddress { label } VaArg { list of }
        ConvertVector { operand to } Offsetof { of member } TypesCompatible { left right } Error {};
    StatementKind:
        Labeled { label body } Case { value last body } Default { body } Compound { items } Expression { value }
        If { condition then otherwise } Switch { value body } While { condition body } DoWhile { body condition }
        For { first condition step body } Goto { label } Continue {} Break {} Return { value }
        ComputedGoto { address } Attributes { attributes } Asm { asm } Error {};
    DeclarationKind:
        Ordinary { specifiers declarators } Members { specifiers declarators } Function { definition }
        StaticAssertion { condition message } Labels { labels } Asm { text } Empty {} Error {};
    DeclaratorKind:
        Name { name } Pointer { qualifiers } Array { qualifiers size } VariableArray { qualifiers }
        Function { parameters is_variadic } OldStyleFunction { names } Attributed { attributes };
    Specifier:
        TypedefName { name } Record { record } Enum { enumeration } Atomic { of } Alignas { operand }
        Typeof { operand } Inferred {} Attributes { attributes };
    Designator: Index { index last } Member { name };
    AsmOperand: Value { name constraint value } Clobber { register } Label { label };
}

/// Enums that only choose between two types, and so add no object of their own.
macro_rules! choices {
    ($($type:ident: $($variant:ident)*;)*) => {$(
        implement!($type<'_>: this => match this { $($type::$variant(inner) => inner.shape(),)* };);
    )*};
}

choices! {
    Operand: Expression Type;
    BlockItem: Declaration Statement;
    Initializer: Expression List;
}
