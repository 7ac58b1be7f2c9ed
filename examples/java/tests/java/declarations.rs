use crate::tree_of;
use java::cst::{ClassDeclaration, Kind, MethodDeclaration, ModuleDeclaration};

#[test]
fn views_lead_from_a_class_to_its_parts() {
    let source = "sealed class A<T> permits B, C { int n; /** Adds. */ <U> T[] add(U a, int... b) throws E {} }";
    let tree = tree_of(source);
    let class = tree.root().children().find_map(ClassDeclaration::cast).unwrap();
    assert_eq!((&source[class.name().unwrap().span()], class.permits().unwrap().types().count()), ("A", 2));

    let method = class.body().unwrap().members().find_map(MethodDeclaration::cast).unwrap();
    let header = method.header().unwrap();
    assert_eq!(
        (header.result().unwrap().kind(), header.parameters().unwrap().parameters().count()),
        (Kind::ArrayType, 2)
    );
    assert_eq!(method.node().previous_sibling().unwrap().previous_sibling().unwrap().kind(), Kind::Comment);
}

#[test]
fn a_module_may_be_named_by_its_own_keywords() {
    let source = "open module open.module { requires transitive; requires transitive to; exports to to to; }";
    let tree = tree_of(source);
    let module = tree.root().children().find_map(ModuleDeclaration::cast).unwrap();
    let names = module.directives().map(|directive| &source[directive.name().unwrap().node().span()]);
    assert_eq!(names.collect::<Vec<_>>(), ["transitive", "to", "to"]);
}
