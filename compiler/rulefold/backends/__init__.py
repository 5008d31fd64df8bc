"""The back ends, which turn checked books into files. `targets` lists those of a build, and `output` writes files."""
