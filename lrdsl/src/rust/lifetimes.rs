//! Finds a lifetime that a type leaves out.

use super::nesting::parse;
use proc_macro2::{Span, TokenTree};
use syn::parse::Parse;
use syn::{GenericArgument, Lifetime, Path, PathArguments, Type, TypeParamBound};

/// A `&` with no lifetime, or a `'_`. The signature of a function type may have those.
pub(crate) fn elided_lifetime(ty: &[TokenTree]) -> Option<Span> {
    in_type(&parse(Type::parse, ty)?)
}

fn in_type(ty: &Type) -> Option<Span> {
    match ty {
        Type::Reference(reference) => match &reference.lifetime {
            None => Some(reference.and_token.span),
            Some(lifetime) => anonymous(lifetime).or_else(|| in_type(&reference.elem)),
        },
        Type::Array(array) => in_type(&array.elem),
        Type::Group(group) => in_type(&group.elem),
        Type::Paren(paren) => in_type(&paren.elem),
        Type::Ptr(pointer) => in_type(&pointer.elem),
        Type::Slice(slice) => in_type(&slice.elem),
        Type::Tuple(tuple) => tuple.elems.iter().find_map(in_type),
        Type::Path(path) => path.qself.as_ref().and_then(|own| in_type(&own.ty)).or_else(|| in_path(&path.path)),
        Type::TraitObject(object) => object.bounds.iter().find_map(|bound| match bound {
            TypeParamBound::Trait(bound) => in_path(&bound.path),
            TypeParamBound::Lifetime(lifetime) => anonymous(lifetime),
            _ => None,
        }),
        _ => None,
    }
}

fn in_path(path: &Path) -> Option<Span> {
    path.segments.iter().find_map(|segment| {
        let PathArguments::AngleBracketed(arguments) = &segment.arguments else { return None };
        arguments.args.iter().find_map(|argument| match argument {
            GenericArgument::Lifetime(lifetime) => anonymous(lifetime),
            GenericArgument::Type(ty) => in_type(ty),
            GenericArgument::AssocType(associated) => in_type(&associated.ty),
            _ => None,
        })
    })
}

fn anonymous(lifetime: &Lifetime) -> Option<Span> {
    (lifetime.ident == "_").then_some(lifetime.apostrophe)
}
