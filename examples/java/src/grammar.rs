//! The grammar, in the order and the shape of chapter 19 of the Java 17 specification.
//!
//! Nothing is factored for the parser's sake: it forks wherever a token cannot tell. The comments say where that grammar
//! is ambiguous, and what settles it.

use crate::lexer::Token;

lrmacro::grammar! {
    /// Java 17.
    #[glr]
    #[algorithm(lalr)]
    #[syntax(pub mod cst)]
    pub grammar Java;

    tokens Token {
        #[node(Comment)] Token::Comment => _,

        Token::Semicolon => ";", Token::CloseParen => ")", Token::CloseBrace => "}", Token::CloseBracket => "]",
        Token::Comma => ",", Token::Dot => ".", Token::Assign => "=", Token::OpenParen => "(", Token::OpenBrace => "{",
        Token::OpenBracket => "[", Token::Colon => ":", Token::Arrow => "->", Token::ColonColon => "::",
        Token::At => "@", Token::Ellipsis => "...",

        #[name("a name")] #[insert(())] Token::Name => NAME,
        #[name("a literal")] Token::Number => NUMBER,
        #[name("a literal")] Token::Character => CHARACTER,
        #[name("a literal")] Token::String => STRING,
        #[name("a literal")] Token::TextBlock => TEXT_BLOCK,
        Token::True => "true", Token::False => "false", Token::Null => "null",

        Token::Abstract => "abstract", Token::Assert => "assert", Token::Boolean => "boolean", Token::Break => "break",
        Token::Byte => "byte", Token::Case => "case", Token::Catch => "catch", Token::Char => "char",
        Token::Class => "class", Token::Continue => "continue", Token::Default => "default", Token::Do => "do",
        Token::Double => "double", Token::Else => "else", Token::Enum => "enum", Token::Extends => "extends",
        Token::Final => "final", Token::Finally => "finally", Token::Float => "float", Token::For => "for",
        Token::If => "if", Token::Implements => "implements", Token::Import => "import", Token::Int => "int",
        Token::Interface => "interface", Token::Long => "long", Token::Native => "native", Token::New => "new",
        Token::Package => "package", Token::Private => "private", Token::Protected => "protected",
        Token::Public => "public", Token::Return => "return", Token::Short => "short", Token::Static => "static",
        Token::Strictfp => "strictfp", Token::Super => "super", Token::Switch => "switch",
        Token::Synchronized => "synchronized", Token::This => "this", Token::Throw => "throw",
        Token::Throws => "throws", Token::Transient => "transient", Token::Try => "try", Token::Void => "void",
        Token::Volatile => "volatile", Token::While => "while",

        // These five can name anything but a type, and `yield` no method that is called without a dot.
        Token::Permits => "permits" or NO_TYPE_NAME,
        Token::Record => "record" or NO_TYPE_NAME,
        Token::Sealed => "sealed" or NO_TYPE_NAME,
        Token::Var => "var" or NO_TYPE_NAME,
        Token::Yield => "yield" or YIELD_NAME,
        Token::NonSealed => "non-sealed" else NAME "-" NO_TYPE_NAME,

        // Keywords only in a module's declaration. `requires transitive;` names a module.
        Token::Exports => "exports" else NAME, Token::Module => "module" else NAME, Token::Open => "open" else NAME,
        Token::Opens => "opens" else NAME, Token::Provides => "provides" else NAME, Token::To => "to" else NAME,
        Token::Requires => "requires" else NAME, Token::Uses => "uses" else NAME, Token::With => "with" else NAME,
        Token::Transitive => "transitive" or NAME,

        // These have other uses too, so messages name each.
        Token::Less => "<", Token::Greater => ">", Token::Question => "?", Token::Ampersand => "&", Token::Pipe => "|",
        Token::Star => "*", Token::Bang => "!", Token::Tilde => "~",

        #[name("an operator")] Token::ShiftRight => ">>" else ">" ">",
        #[name("an operator")] Token::ShiftRightUnsigned => ">>>" else ">" ">" ">",
        #[name("an operator")] Token::ShiftLeft => "<<",
        #[name("an operator")] Token::LessEqual => "<=",
        #[name("an operator")] Token::GreaterEqual => ">=",
        #[name("an operator")] Token::Equal => "==",
        #[name("an operator")] Token::NotEqual => "!=",
        #[name("an operator")] Token::And => "&&",
        #[name("an operator")] Token::Or => "||",
        #[name("an operator")] Token::Caret => "^",
        #[name("an operator")] Token::Plus => "+",
        #[name("an operator")] Token::Minus => "-",
        #[name("an operator")] Token::Slash => "/",
        #[name("an operator")] Token::Percent => "%",
        #[name("an operator")] Token::Increment => "++",
        #[name("an operator")] Token::Decrement => "--",
        #[name("an operator")] Token::Instanceof => "instanceof",
        #[name("an operator")] Token::CompoundAssign => COMPOUND_ASSIGN,
    }

    // In `a instanceof B < C > d`, the `<` could compare. As in javac, after a type's name it opens arguments.
    precedence {
        level WITHOUT_ARGUMENTS;
        level "<";
    }

    // Lexical structure

    #[name("a name")]
    rule identifier { NAME, NO_TYPE_NAME, YIELD_NAME }

    #[node(Literal)]
    rule literal { NUMBER, CHARACTER, STRING, TEXT_BLOCK, "true", "false", "null" }

    // Types. Syntax cannot tell a class from an interface, a type variable or a package, so one rule serves for all.

    #[name("a type")]
    rule reference_type { annotated<plain_reference_type> }

    rule annotated<Type> {
        Type,
        #[node(AnnotatedType)] annotations:annotation+ target:Type,
    }

    #[name("a type")]
    rule plain_type { primitive_type, plain_reference_type }

    rule plain_reference_type { class_type, array_type }

    #[node(PrimitiveType)]
    rule primitive_type { "byte", "short", "int", "long", "char", "float", "double", "boolean" }

    #[node(ClassType)]
    rule class_type {
        #[prec(WITHOUT_ARGUMENTS)] name:NAME,
        name:NAME arguments:type_arguments,
        #[prec(WITHOUT_ARGUMENTS)] qualifier:type_qualifier "." annotations:annotation* name:NAME,
        qualifier:type_qualifier "." annotations:annotation* name:NAME arguments:type_arguments,
    }

    rule type_qualifier {
        class_type,
        #[node(Name)] qualifier:(type_qualifier ".")? last:(NO_TYPE_NAME | YIELD_NAME),
    }

    #[node(ArrayType)]
    rule array_type { element:primitive_type dims:dim+, element:class_type dims:dim+ }

    #[node(Dim)]
    rule dim { annotations:annotation* "[" "]" }

    #[node(TypeParameters)]
    rule type_parameters { "<" parameters:sep1<type_parameter, ","> ">" }

    #[node(TypeParameter)]
    rule type_parameter {
        annotations:annotation* name:NAME,
        annotations:annotation* name:NAME "extends" bounds:sep1<annotated<class_type>, "&">,
    }

    #[node(TypeArguments)]
    rule type_arguments { "<" arguments:sep1<type_argument, ","> ">" }

    rule type_argument {
        reference_type,
        #[node(Wildcard)] annotations:annotation* "?",
        #[node(Wildcard)] annotations:annotation* "?" direction:("extends" | "super") bound:reference_type,
    }

    // Names. Those of modules, packages, types and expressions differ only in meaning, so they are one rule too.

    #[node(Name)]
    rule name { last:identifier, qualifier:name "." last:identifier }

    // Packages and modules

    pub rule compilation_unit {
        package_declaration? (";"* import_declaration)* top_level_declaration*,
        (";"* import_declaration)* module_declaration,
    }

    #[node(PackageDeclaration)]
    rule package_declaration { annotations:annotation* "package" name:name ";" }

    #[node(ImportDeclaration)]
    rule import_declaration { "import" "static"? name:name ("." "*")? ";" }

    #[name("a declaration")]
    rule top_level_declaration { class_declaration, interface_declaration, ";" }

    #[node(ModuleDeclaration)]
    rule module_declaration { annotations:annotation* "open"? "module" name:name "{" directives:module_directive* "}" }

    #[node(ModuleDirective)]
    rule module_directive {
        keyword:"requires" ("transitive" | "static")* name:name ";",
        keyword:("exports" | "opens") name:name ";",
        keyword:("exports" | "opens") name:name "to" others:sep1<name, ","> ";",
        keyword:"uses" name:name ";",
        keyword:"provides" name:name "with" others:sep1<name, ","> ";",
    }

    // Classes

    rule class_declaration {
        #[node(ClassDeclaration)]
        modifiers:class_modifier* "class" name:NAME type_parameters:type_parameters? extends:class_extends?
            implements:type_list<"implements">? permits:type_list<"permits">? body:class_body,
        #[node(EnumDeclaration)]
        modifiers:class_modifier* "enum" name:NAME implements:type_list<"implements">? body:enum_body,
        #[node(RecordDeclaration)]
        modifiers:class_modifier* "record" name:NAME type_parameters:type_parameters?
            "(" components:sep<record_component, ","> ")" implements:type_list<"implements">? body:record_body,
    }

    #[name("a modifier")]
    rule class_modifier {
        annotation, "public", "protected", "private", "abstract", "static", "final", "sealed", "non-sealed", "strictfp",
    }

    #[node(TypeList)]
    rule class_extends { keyword:"extends" types:annotated<class_type> }

    #[node(TypeList)]
    rule type_list<Keyword> { keyword:Keyword types:sep1<annotated<class_type>, ","> }

    #[node(Body)]
    rule class_body { "{" members:class_body_declaration* "}" }

    #[name("a declaration")]
    rule class_body_declaration {
        field_declaration<field_modifier>,
        method_declaration<method_modifier>,
        class_declaration,
        interface_declaration,
        ";",
        #[node(Initializer)] "static"? body:block,
        constructor_declaration,
    }

    #[node(FieldDeclaration)]
    rule field_declaration<Modifier> {
        modifiers:Modifier* ty:plain_type declarators:sep1<variable_declarator, ","> ";",
    }

    #[name("a modifier")]
    rule field_modifier { annotation, "public", "protected", "private", "static", "final", "transient", "volatile" }

    #[node(VariableDeclarator)]
    rule variable_declarator {
        name:identifier dims:dim*,
        name:identifier dims:dim* "=" initializer:variable_initializer,
    }

    rule variable_initializer { expression, array_initializer }

    #[node(MethodDeclaration)]
    rule method_declaration<Modifier> { modifiers:Modifier* header:method_header body:(block | ";") }

    #[name("a modifier")]
    rule method_modifier {
        annotation, "public", "protected", "private", "abstract", "static", "final", "synchronized", "native", "strictfp",
    }

    #[node(MethodHeader)]
    rule method_header {
        result:result name:identifier parameters:parameters dims:dim* throws:type_list<"throws">?,
        type_parameters:type_parameters annotations:annotation*
            result:result name:identifier parameters:parameters dims:dim* throws:type_list<"throws">?,
    }

    #[name("a type")]
    rule result { plain_type, "void" }

    #[node(Parameters)]
    rule parameters {
        "(" parameters:sep<formal_parameter, ","> ")",
        "(" receiver:receiver_parameter ")",
        "(" receiver:receiver_parameter "," parameters:sep1<formal_parameter, ","> ")",
    }

    #[node(ReceiverParameter)]
    rule receiver_parameter { annotations:annotation* ty:plain_type (identifier ".")? "this" }

    #[node(Parameter)]
    rule formal_parameter {
        modifiers:variable_modifier* ty:plain_type name:identifier dims:dim*,
        modifiers:variable_modifier* ty:plain_type annotation* "..." name:identifier,
    }

    #[name("a modifier")]
    rule variable_modifier { annotation, "final" }

    #[node(ConstructorDeclaration)]
    rule constructor_declaration {
        modifiers:constructor_modifier* type_parameters:type_parameters? name:NAME parameters:parameters
            throws:type_list<"throws">? body:constructor_body,
    }

    #[name("a modifier")]
    rule constructor_modifier { annotation, "public", "protected", "private" }

    #[node(Block)]
    rule constructor_body { "{" (constructor_invocation ";")? statements:block_statement* "}" }

    #[node(ConstructorInvocation)]
    rule constructor_invocation {
        type_arguments:type_arguments? keyword:"this" arguments:arguments,
        type_arguments:type_arguments? keyword:"super" arguments:arguments,
        outer:name "." type_arguments:type_arguments? keyword:"super" arguments:arguments,
        outer:primary "." type_arguments:type_arguments? keyword:"super" arguments:arguments,
    }

    #[node(EnumBody)]
    rule enum_body {
        "{" constants:sep<enum_constant, ","> ","? "}",
        "{" constants:sep<enum_constant, ","> ","? ";" members:class_body_declaration* "}",
    }

    #[node(EnumConstant)]
    rule enum_constant { annotations:annotation* name:identifier arguments:arguments? body:class_body? }

    #[node(Parameter)]
    rule record_component { modifiers:annotation* ty:plain_type (annotation* "...")? name:identifier }

    #[node(Body)]
    rule record_body { "{" members:(class_body_declaration | compact_constructor_declaration)* "}" }

    #[node(ConstructorDeclaration)]
    rule compact_constructor_declaration { modifiers:constructor_modifier* name:NAME body:constructor_body }

    // Interfaces

    rule interface_declaration { normal_interface_declaration, annotation_interface_declaration }

    #[node(InterfaceDeclaration)]
    rule normal_interface_declaration {
        modifiers:interface_modifier* "interface" name:NAME type_parameters:type_parameters?
            extends:type_list<"extends">? permits:type_list<"permits">? body:interface_body<interface_method>,
    }

    #[name("a modifier")]
    rule interface_modifier {
        annotation, "public", "protected", "private", "abstract", "static", "sealed", "non-sealed", "strictfp",
    }

    #[node(Body)]
    rule interface_body<Method> { "{" members:interface_member<Method>* "}" }

    #[name("a declaration")]
    rule interface_member<Method> {
        field_declaration<constant_modifier>, Method, class_declaration, interface_declaration, ";",
    }

    #[name("a modifier")]
    rule constant_modifier { annotation, "public", "static", "final" }

    rule interface_method { method_declaration<interface_method_modifier> }

    #[name("a modifier")]
    rule interface_method_modifier { annotation, "public", "private", "abstract", "default", "static", "strictfp" }

    #[node(AnnotationDeclaration)]
    rule annotation_interface_declaration {
        modifiers:interface_modifier* "@" "interface" name:NAME body:interface_body<annotation_element>,
    }

    #[node(AnnotationElement)]
    rule annotation_element {
        modifiers:element_modifier* ty:plain_type name:identifier "(" ")" dims:dim* ";",
        modifiers:element_modifier* ty:plain_type name:identifier "(" ")" dims:dim* "default" value:element_value ";",
    }

    #[name("a modifier")]
    rule element_modifier { annotation, "public", "abstract" }

    #[node(Annotation)]
    rule annotation {
        "@" name:name,
        "@" name:name "(" pairs:sep<element_value_pair, ","> ")",
        "@" name:name "(" value:element_value ")",
    }

    #[node(ElementValuePair)]
    rule element_value_pair { name:identifier "=" value:element_value }

    rule element_value {
        conditional_expression,
        #[node(ArrayInitializer)] "{" elements:sep<element_value, ","> ","? "}",
        annotation,
    }

    // Arrays

    #[node(ArrayInitializer)]
    rule array_initializer { "{" elements:sep<variable_initializer, ","> ","? "}" }

    // Blocks, statements and patterns

    #[node(Block)]
    rule block { "{" statements:block_statement* "}" }

    #[name("a statement")]
    rule block_statement {
        class_declaration,
        normal_interface_declaration,
        #[node(DeclarationStatement)] declaration:local_variable_declaration ";",
        statement,
    }

    #[node(LocalVariableDeclaration)]
    rule local_variable_declaration {
        modifiers:variable_modifier* ty:local_variable_type declarators:sep1<variable_declarator, ",">,
    }

    #[name("a type")]
    rule local_variable_type { plain_type, "var" }

    #[name("a statement")]
    rule statement {
        closed_statement,
        #[node(If)] "if" "(" condition:expression ")" then:statement,
        trailing<statement>,
    }

    /// What may come before an `else`.
    #[name("a statement")]
    rule statement_no_short_if { closed_statement, trailing<statement_no_short_if> }

    /// The statements that end with another.
    rule trailing<Statement> {
        #[node(Labeled)] label:identifier ":" body:Statement,
        #[node(If)] "if" "(" condition:expression ")" then:statement_no_short_if "else" otherwise:Statement,
        #[node(While)] "while" "(" condition:expression ")" body:Statement,
        #[node(For)] "for" "(" init:for_init? ";" condition:expression? ";" update:expressions? ")" body:Statement,
        #[node(ForEach)] "for" "(" variable:variable ":" iterable:expression ")" body:Statement,
    }

    rule for_init { expressions, local_variable_declaration }

    #[node(Expressions)]
    rule expressions { expressions:sep1<statement_expression, ","> }

    #[node(Parameter)]
    rule variable { modifiers:variable_modifier* ty:local_variable_type name:identifier dims:dim* }

    rule closed_statement {
        block,
        #[node(Empty)] ";",
        #[node(ExpressionStatement)] expression:statement_expression ";",
        #[node(Assert)] "assert" condition:expression ";",
        #[node(Assert)] "assert" condition:expression ":" detail:expression ";",
        #[node(Switch)] "switch" "(" selector:expression ")" body:switch_block,
        #[node(Do)] "do" body:statement "while" "(" condition:expression ")" ";",
        #[node(Break)] "break" label:identifier? ";",
        #[node(Continue)] "continue" label:identifier? ";",
        #[node(Return)] "return" value:expression? ";",
        #[node(Synchronized)] "synchronized" "(" lock:expression ")" body:block,
        throw_statement,
        try_statement,
        #[node(Yield)] "yield" value:expression ";",
    }

    rule statement_expression {
        assignment, pre_increment_expression, post_increment_expression, method_invocation, instance_creation,
    }

    #[node(SwitchBlock)]
    rule switch_block {
        "{" rules:switch_rule+ "}",
        "{" groups:switch_group* (switch_label ":")* "}",
    }

    /// A label can end with a lambda, so `case (T) a -> b -> c;` has two readings. No constant holds a lambda, so it is
    /// the value that does.
    #[node(SwitchRule)]
    #[ambiguous(first)]
    rule switch_rule {
        label:switch_label "->" body:lambda_expression ";",
        label:switch_label "->" body:assignment_expression ";",
        label:switch_label "->" body:block,
        label:switch_label "->" body:throw_statement,
    }

    #[node(SwitchGroup)]
    rule switch_group { labels:(switch_label ":")+ statements:block_statement+ }

    #[node(SwitchLabel)]
    rule switch_label { "case" constants:sep1<conditional_expression, ",">, "default" }

    #[node(Throw)]
    rule throw_statement { "throw" value:expression ";" }

    #[node(Try)]
    rule try_statement {
        "try" body:block catches:catch_clause+,
        "try" body:block catches:catch_clause* "finally" cleanup:block,
        "try" resources:resources body:block catches:catch_clause*,
        "try" resources:resources body:block catches:catch_clause* "finally" cleanup:block,
    }

    #[node(Catch)]
    rule catch_clause {
        "catch" "(" modifiers:variable_modifier* types:class_type ("|" annotated<class_type>)* name:identifier ")"
            body:block,
    }

    #[node(Resources)]
    rule resources { "(" resources:sep1<resource, ";"> ";"? ")" }

    rule resource {
        #[node(Resource)] modifiers:variable_modifier* ty:local_variable_type name:identifier "=" value:expression,
        name,
        field_access,
    }

    #[node(Pattern)]
    rule pattern { modifiers:variable_modifier* ty:plain_reference_type name:identifier }

    // Expressions

    rule primary { primary_no_new_array, sized_array_creation }

    rule primary_no_new_array {
        literal,
        class_literal,
        #[node(This)] "this",
        #[node(This)] qualifier:name "." "this",
        #[node(Parenthesized)] "(" inner:expression ")",
        instance_creation,
        field_access,
        array_access,
        method_invocation,
        method_reference,
        // javac takes `new int[] {1}[0]`, as later editions of the specification do.
        #[node(ArrayCreation)] "new" element:array_element dims:dim+ initializer:array_initializer,
    }

    #[node(ClassLiteral)]
    rule class_literal {
        ty:name ("[" "]")* "." "class",
        ty:primitive_type ("[" "]")* "." "class",
        ty:"void" "." "class",
    }

    #[node(InstanceCreation)]
    rule instance_creation {
        "new" type_arguments:type_arguments? ty:annotated<type_to_instantiate> arguments:arguments body:class_body?,
        outer:name "." "new" type_arguments:type_arguments? ty:annotated<type_to_instantiate>
            arguments:arguments body:class_body?,
        outer:primary "." "new" type_arguments:type_arguments? ty:annotated<type_to_instantiate>
            arguments:arguments body:class_body?,
    }

    #[node(ClassType)]
    rule type_to_instantiate {
        name:NAME arguments:type_arguments_or_diamond?,
        qualifier:type_qualifier "." annotations:annotation* name:NAME arguments:type_arguments_or_diamond?,
    }

    rule type_arguments_or_diamond { type_arguments, #[node(TypeArguments)] "<" ">" }

    #[node(ArrayCreation)]
    rule sized_array_creation { "new" element:array_element sizes:dim_expression+ dims:dim* }

    rule array_element { annotated<primitive_type>, annotated<class_type> }

    #[node(DimExpression)]
    rule dim_expression { annotations:annotation* "[" size:expression "]" }

    #[node(Super)]
    rule super_object { "super", qualifier:name "." "super" }

    #[node(FieldAccess)]
    rule field_access { object:primary "." name:identifier, object:super_object "." name:identifier }

    #[node(ArrayAccess)]
    rule array_access {
        array:name "[" index:expression "]",
        array:primary_no_new_array "[" index:expression "]",
    }

    #[node(MethodInvocation)]
    rule method_invocation {
        name:NAME arguments:arguments,
        name:NO_TYPE_NAME arguments:arguments,
        object:name "." type_arguments:type_arguments? name:identifier arguments:arguments,
        object:primary "." type_arguments:type_arguments? name:identifier arguments:arguments,
        object:super_object "." type_arguments:type_arguments? name:identifier arguments:arguments,
    }

    #[node(Arguments)]
    rule arguments { "(" arguments:sep<expression, ","> ")" }

    /// `a.b::c` may start with a type or with an expression. It is read as a name, which can be either.
    #[node(MethodReference)]
    rule method_reference {
        #[rank(2)] object:name "::" type_arguments:type_arguments? name:identifier,
        #[rank(1)] object:reference_type "::" type_arguments:type_arguments? name:identifier,
        object:primary "::" type_arguments:type_arguments? name:identifier,
        object:super_object "::" type_arguments:type_arguments? name:identifier,
        object:reference_type "::" type_arguments:type_arguments? name:"new",
    }

    #[name("an expression")]
    rule expression { lambda_expression, assignment_expression }

    #[node(Lambda)]
    rule lambda_expression {
        parameters:lambda_parameters "->" body:expression,
        parameters:lambda_parameters "->" body:block,
    }

    #[node(LambdaParameters)]
    rule lambda_parameters {
        names:identifier,
        "(" names:sep1<identifier, ","> ")",
        "(" parameters:sep<lambda_parameter, ","> ")",
    }

    #[node(Parameter)]
    rule lambda_parameter {
        modifiers:variable_modifier* ty:local_variable_type name:identifier dims:dim*,
        modifiers:variable_modifier* ty:plain_type annotation* "..." name:identifier,
    }

    rule assignment_expression { conditional_expression, assignment }

    #[node(Assignment)]
    rule assignment { target:left_hand_side operator:("=" | COMPOUND_ASSIGN) value:expression }

    rule left_hand_side { name, field_access, array_access }

    // A cast lets a lambda be an operand, so in `(T) a -> b + c` its body could end before the `+`. A body takes all that
    // it can: no level ends where it could go on.

    #[conflict(lose)]
    #[name("an expression")]
    rule conditional_expression {
        or_expression,
        #[node(Conditional)] condition:or_expression "?" then:expression ":" otherwise:conditional_expression,
        #[node(Conditional)] condition:or_expression "?" then:expression ":" otherwise:lambda_expression,
    }

    #[conflict(lose)]
    rule or_expression {
        and_expression,
        #[node(Binary)] left:or_expression operator:"||" right:and_expression,
    }

    #[conflict(lose)]
    rule and_expression {
        bit_or_expression,
        #[node(Binary)] left:and_expression operator:"&&" right:bit_or_expression,
    }

    #[conflict(lose)]
    rule bit_or_expression {
        bit_xor_expression,
        #[node(Binary)] left:bit_or_expression operator:"|" right:bit_xor_expression,
    }

    #[conflict(lose)]
    rule bit_xor_expression {
        bit_and_expression,
        #[node(Binary)] left:bit_xor_expression operator:"^" right:bit_and_expression,
    }

    #[conflict(lose)]
    rule bit_and_expression {
        equality_expression,
        #[node(Binary)] left:bit_and_expression operator:"&" right:equality_expression,
    }

    #[conflict(lose)]
    rule equality_expression {
        relational_expression,
        #[node(Binary)] left:equality_expression operator:("==" | "!=") right:relational_expression,
    }

    #[conflict(lose)]
    rule relational_expression {
        shift_expression,
        #[node(Binary)] left:relational_expression operator:("<" | ">" | "<=" | ">=") right:shift_expression,
        #[node(InstanceOf)] value:relational_expression "instanceof" test:reference_type,
        #[node(InstanceOf)] value:relational_expression "instanceof" test:pattern,
    }

    #[conflict(lose)]
    rule shift_expression {
        additive_expression,
        #[node(Binary)] left:shift_expression operator:("<<" | ">>" | ">>>") right:additive_expression,
    }

    #[conflict(lose)]
    rule additive_expression {
        multiplicative_expression,
        #[node(Binary)] left:additive_expression operator:("+" | "-") right:multiplicative_expression,
    }

    rule multiplicative_expression {
        unary_expression,
        #[node(Binary)] left:multiplicative_expression operator:("*" | "/" | "%") right:unary_expression,
    }

    #[name("an expression")]
    rule unary_expression {
        pre_increment_expression,
        #[node(Prefix)] operator:("+" | "-") operand:unary_expression,
        unary_expression_not_plus_minus,
    }

    #[node(Prefix)]
    rule pre_increment_expression { operator:("++" | "--") operand:unary_expression }

    rule unary_expression_not_plus_minus {
        postfix_expression,
        #[node(Prefix)] operator:("~" | "!") operand:unary_expression,
        cast_expression,
        #[node(SwitchExpression)] "switch" "(" selector:expression ")" body:switch_block,
    }

    rule postfix_expression { primary, name, post_increment_expression }

    #[node(Postfix)]
    rule post_increment_expression { operand:postfix_expression operator:("++" | "--") }

    #[node(Cast)]
    rule cast_expression {
        "(" ty:annotated<primitive_type> ")" operand:unary_expression,
        "(" ty:reference_type bounds:("&" annotated<class_type>)* ")" operand:unary_expression_not_plus_minus,
        "(" ty:reference_type bounds:("&" annotated<class_type>)* ")" operand:lambda_expression,
    }
}
