//! Properties of the driver and the packer, on random grammars.

mod arms;
mod case;
mod forking_recorder;
mod forks;
mod packing;
mod plain_reader;
mod readings;
mod recorder;
mod recovery;
mod repair;
mod scaling;
mod widths;
