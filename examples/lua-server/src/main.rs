//! A language server for Lua. An editor starts it, and talks to it over standard input and output.

mod completion;
mod document;
mod lines;
mod outline;

use document::Document;
use lsp_server::{Connection, ErrorCode, Message, Notification, Request, Response};
use lsp_types::{
    CompletionOptions, FoldingRangeProviderCapability, OneOf, PublishDiagnosticsParams,
    SelectionRangeProviderCapability, ServerCapabilities, TextDocumentIdentifier, TextDocumentSyncKind, Uri,
    notification::{
        DidChangeTextDocument, DidCloseTextDocument, DidOpenTextDocument, Notification as _, PublishDiagnostics,
    },
    request::{Completion, DocumentSymbolRequest, FoldingRangeRequest, Request as _, SelectionRangeRequest},
};
use serde_json::{Value, from_value, to_value};
use std::{collections::HashMap, error::Error, process::ExitCode};

type Fallible<T> = Result<T, Box<dyn Error>>;

/// The open documents, by their URIs.
#[derive(Default)]
struct Server(HashMap<String, Document>);

fn main() -> ExitCode {
    let (connection, threads) = Connection::stdio();
    match serve(connection).and_then(|()| Ok(threads.join()?)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn serve(connection: Connection) -> Fallible<()> {
    connection.initialize(to_value(ServerCapabilities {
        text_document_sync: Some(TextDocumentSyncKind::INCREMENTAL.into()),
        document_symbol_provider: Some(OneOf::Left(true)),
        folding_range_provider: Some(FoldingRangeProviderCapability::Simple(true)),
        selection_range_provider: Some(SelectionRangeProviderCapability::Simple(true)),
        completion_provider: Some(CompletionOptions::default()),
        ..Default::default()
    })?)?;

    let mut server = Server::default();
    for message in &connection.receiver {
        match message {
            Message::Request(request) if connection.handle_shutdown(&request)? => return Ok(()),
            Message::Request(Request { id, method, params }) => {
                let response = match server.answer(&method, params) {
                    Ok(Some(result)) => Response::new_ok(id, result),
                    Ok(None) => Response::new_err(id, ErrorCode::MethodNotFound as i32, format!("no method {method}")),
                    Err(error) => Response::new_err(id, ErrorCode::InvalidParams as i32, error.to_string()),
                };
                connection.sender.send(response.into())?;
            }
            Message::Notification(Notification { method, params }) => match server.note(&method, params) {
                Ok(Some(news)) => {
                    connection.sender.send(Notification::new(PublishDiagnostics::METHOD.into(), news).into())?
                }
                Ok(None) => {}
                Err(error) => eprintln!("{method}: {error}"),
            },
            Message::Response(_) => {}
        }
    }
    Err("the editor left without asking for a shutdown".into())
}

impl Server {
    /// `None` if the method is unknown.
    fn answer(&self, method: &str, params: Value) -> Fallible<Option<Value>> {
        let document = || -> Fallible<&Document> {
            let TextDocumentIdentifier { uri } = from_value(params["textDocument"].clone())?;
            self.0.get(uri.as_str()).ok_or_else(|| not_open(&uri))
        };
        Ok(Some(match method {
            DocumentSymbolRequest::METHOD => to_value(outline::symbols(document()?))?,
            FoldingRangeRequest::METHOD => to_value(outline::folds(document()?))?,
            SelectionRangeRequest::METHOD => {
                let (document, positions): (_, Vec<_>) = (document()?, from_value(params["positions"].clone())?);
                positions.into_iter().map(|at| to_value(outline::selection(document, at))).collect::<Result<_, _>>()?
            }
            Completion::METHOD => to_value(completion::keywords(document()?, from_value(params["position"].clone())?))?,
            _ => return Ok(None),
        }))
    }

    /// Gives the diagnostics of the document that has changed, if any has.
    fn note(&mut self, method: &str, params: Value) -> Fallible<Option<PublishDiagnosticsParams>> {
        let (uri, version) = match method {
            DidOpenTextDocument::METHOD => {
                let opened = from_value::<lsp_types::DidOpenTextDocumentParams>(params)?.text_document;
                self.0.insert(opened.uri.as_str().into(), Document::new(opened.text));
                (opened.uri, Some(opened.version))
            }
            DidChangeTextDocument::METHOD => {
                let changed: lsp_types::DidChangeTextDocumentParams = from_value(params)?;
                let uri = changed.text_document.uri;
                let document = self.0.get_mut(uri.as_str()).ok_or_else(|| not_open(&uri))?;
                changed.content_changes.iter().try_for_each(|change| document.edit(change.range, &change.text))?;
                (uri, Some(changed.text_document.version))
            }
            DidCloseTextDocument::METHOD => {
                let uri = from_value::<lsp_types::DidCloseTextDocumentParams>(params)?.text_document.uri;
                self.0.remove(uri.as_str());
                (uri, None)
            }
            _ => return Ok(None),
        };
        let diagnostics = self.0.get(uri.as_str()).map(Document::diagnostics).unwrap_or_default();
        Ok(Some(PublishDiagnosticsParams { uri, diagnostics, version }))
    }
}

fn not_open(uri: &Uri) -> Box<dyn Error> {
    format!("{} is not open", uri.as_str()).into()
}
