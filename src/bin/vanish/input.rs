//! Files read as tables, bases and polynomials, as the settings describe them.

use std::io::{self, IsTerminal, Read};
use std::path::Path;

use vanish::formats::{self, Content, Decoded, Table, TableOptions};
use vanish::{Field, Grading, Ideal, Monomial, Options, PointSet, Polynomial, Ring, Space, TermOrder};

use crate::arguments::{Question, names};
use crate::failure::{At, Failure, Result, say};
use crate::job::{Job, USES_OF_GRADING};

pub struct File<'a> {
    /// What messages call it.
    pub name: &'a str,
    pub decoded: Decoded<'a>,
}

impl File<'_> {
    fn text(&self) -> &str {
        &self.decoded.text
    }

    pub fn content(&self, field: &Field) -> Option<Content> {
        Content::over(self.text(), field)
    }

    /// Whether the first line is several plain names, as a header is, and not just some of `variables`.
    fn starts_with_names(&self, variables: &[&str]) -> bool {
        let line =
            self.text().lines().find(|line| !line.trim().is_empty() && !line.starts_with('#')).unwrap_or_default();
        let words = || line.split([',', ';', '\t', ' ', '"']).filter(|word| !word.is_empty());
        words().count() > 1
            && words().all(|word| word.chars().all(|next| next.is_alphanumeric() || "_.".contains(next)))
            && !words().all(|word| variables.contains(&word))
    }

    /// Whether the polynomials of the file are constants, and nothing says that they generate an ideal.
    fn has_bare_constants(&self, polynomials: &[Polynomial]) -> bool {
        let names_ideal = || ["ideal", "Ideal", "[1]="].iter().any(|sign| self.text().contains(sign));
        polynomials.iter().flat_map(Polynomial::terms).all(|term| term.monomial() == Monomial::one()) && !names_ideal()
    }

    fn polynomials(&self, ring: &Ring, order: &TermOrder, job: &Job) -> Result<Vec<Polynomial>> {
        formats::parse_polynomials_with(self.text(), ring, order, &job.reading(Some(self.name))).at(self.name)
    }
}

/// How the field of a basis differs from that of the settings.
fn field_conflict(own: &Field, requested: &Field) -> String {
    if own.degree() == 1 && requested.generator().is_none() {
        return format!("has characteristic {own}, unlike --field");
    }
    let describe = |field: &Field| match field.degree() {
        1 => format!("the prime field of characteristic {field:.80}"),
        _ => format!("{field:.200}"),
    };
    format!(
        "is over {}, but --field and --minpoly give {}; leave them out, for the file names its field",
        describe(own),
        describe(requested)
    )
}

/// A basis as text, which is not checked yet.
struct BasisText {
    ring: Ring,
    order: TermOrder,
    polynomials: Vec<Polynomial>,
}

/// What describes an ideal.
pub enum Source {
    Points(PointSet),
    Basis(Ideal),
}

/// An ideal that is not computed yet, with the term order that is wanted for it.
pub struct Input {
    pub source: Source,
    pub ring: Ring,
    pub order: TermOrder,
}

impl Input {
    pub fn is_projective(&self) -> bool {
        match &self.source {
            Source::Points(points) => points.is_projective(),
            Source::Basis(ideal) => ideal.is_projective(),
        }
    }

    /// The reduced basis in the wanted order.
    pub fn ideal(&self, job: &Job) -> Result<Ideal> {
        match &self.source {
            Source::Points(points) => job.compute(&self.order, |options| points.ideal(options)),
            Source::Basis(ideal) if *ideal.order() == self.order => Ok(ideal.clone()),
            Source::Basis(ideal) => job.compute(&self.order, |options| ideal.convert(&self.order, options)),
        }
    }
}

impl Job {
    /// Hands the text of a file to `read`, and tells the notes of the reading that it settles on.
    pub fn read<T>(&self, path: &Path, read: impl FnOnce(&File) -> Result<T>) -> Result<T> {
        let (name, bytes) = if path != "-" {
            (path.display().to_string(), std::fs::read(path))
        } else if self.has_read_standard_input.replace(true) {
            return Err(Failure::bad_input("standard input (-) can stand for only one input"));
        } else {
            if io::stdin().is_terminal() {
                say("vanish: reading standard input; end it with Ctrl-D");
            }
            let mut bytes = Vec::new();
            ("standard input".into(), io::stdin().read_to_end(&mut bytes).map(|_| bytes))
        };
        let bytes = bytes.map_err(|error| Failure::unreadable(&error).at(&name))?;
        let found = read(&File { name: &name, decoded: Decoded::new(&bytes).at(&name)? });
        // A guess may explain why a basis is none.
        let told = self.notes.tell(self.settings.strict && found.is_ok());
        told.and(found)
    }

    /// The order that the settings ask for, where the input has none of its own.
    pub fn order_for(&self, ring: &Ring) -> Result<TermOrder> {
        self.order(ring, &if self.settings.projective { TermOrder::degrevlex() } else { TermOrder::lex() })
    }

    pub fn table_options(&self, file: &File) -> TableOptions {
        let (settings, choice) = (&self.settings, &self.settings.table);
        let mut options = TableOptions::new(self.field.clone())
            .with_options(&self.reading(None))
            .with_name(file.name)
            .with_packed(settings.packed)
            .with_closure(settings.closure)
            .with_gaps(self.takes_gaps)
            .with_taylor(settings.taylor)
            .with_derivatives(choice.derivatives)
            .with_projective(settings.projective)
            .with_transpose(choice.transpose);
        if let Some(list) = &choice.columns {
            options = options.with_columns(list);
        }
        if let Some(list) = &choice.values {
            options = options.with_values(list);
        }
        if let Some(multiplicity) = choice.multiplicity {
            options = options.with_multiplicity(multiplicity);
        }
        options
    }

    pub fn points(&self, path: &Path) -> Result<PointSet> {
        Ok(self.table(path, false)?.into_points())
    }

    pub fn table(&self, path: &Path, needs_values: bool) -> Result<Table> {
        self.read(path, |file| {
            let message = match file.content(&self.field) {
                Some(Content::Json) if file.text().contains("\"basis\"") => {
                    "this is a basis, but the points are needed"
                }
                Some(Content::Json) => {
                    "this JSON is no basis and no table; a table has a point a row, as in CSV with a header such as \
                     x,y,value, or is a list such as [[1, 2], [3, 4]]"
                }
                _ => return self.table_in(file, needs_values),
            };
            Err(Failure::bad_input(message).at(file.name))
        })
    }

    fn table_in(&self, file: &File, needs_values: bool) -> Result<Table> {
        let mut options = self.table_options(file);
        if let Some(list) = &self.settings.variables {
            options = options.with_variables(&names(list), needs_values);
        }
        Ok(file.decoded.table(&options)?)
    }

    /// A table or a basis, whichever the file holds.
    pub fn input(&self, path: &Path) -> Result<Input> {
        Ok(self.inputs(&[path])?.remove(0))
    }

    pub fn inputs(&self, paths: &[impl AsRef<Path>]) -> Result<Vec<Input>> {
        let inputs = paths
            .iter()
            .map(|path| self.read(path.as_ref(), |file| self.input_in(file)))
            .collect::<Result<Vec<_>>>()?;
        if inputs.iter().all(|input| matches!(input.source, Source::Basis(_))) {
            self.refuse_table_choice()?;
        }
        Ok(inputs)
    }

    /// For a command that was given no table.
    pub fn refuse_table_choice(&self) -> Result<()> {
        match self.settings.table.given() {
            Some(option) => Err(Failure::bad_input(format!("{option} is for a table of points, but this is a basis"))),
            None => Ok(()),
        }
    }

    fn input_in(&self, file: &File) -> Result<Input> {
        let content = file.content(&self.field);
        let variables = self.settings.variables.as_deref().map(names).unwrap_or_default();
        // The unit ideal, unless it may be the point 1.
        let is_unit = variables.len() > 1 && matches!(file.text().trim_ascii(), "1" | "[1]" | "{1}");
        let table = match content {
            Some(Content::Json) => {
                let ideal = self.basis_in(file, content)?;
                let order = self.order(ideal.ring(), ideal.order())?;
                return Ok(Input { ring: ideal.ring().clone(), order, source: Source::Basis(ideal) });
            }
            Some(Content::Table) if !is_unit => self.table_in(file, false)?,
            None if variables.is_empty() => self.table_in(file, false)?,
            _ => match self.basis_text(file) {
                Ok(text) => {
                    let (ring, order) = (text.ring.clone(), self.order_for(&text.ring)?);
                    return Ok(Input { source: Source::Basis(self.checked(text, file)?), ring, order });
                }
                Err(failure) => self.table_after_all(file, &variables, failure)?,
            },
        };
        let points = table.into_points();
        let ring = points.ring().clone();
        Ok(Input { order: self.order_for(&ring)?, ring, source: Source::Points(points) })
    }

    /// A text that is no list of polynomials may be a table with text or signs in every row.
    fn table_after_all(&self, file: &File, variables: &[&str], as_basis: Failure) -> Result<Table> {
        self.notes.clear();
        let names_variable = || variables.iter().any(|name| file.text().contains(name));
        let failure = match self.table_in(file, false) {
            Ok(table) if !table.points().is_empty() => return Ok(table),
            Err(as_table) if self.settings.table.given().is_some() || file.starts_with_names(variables) => as_table,
            Err(Failure::Error(status, message)) if variables.is_empty() => {
                Failure::Error(status, format!("{message}; a basis as text needs --variables"))
            }
            Err(as_table) if file.content(&self.field).is_none() && !names_variable() => as_table,
            _ => as_basis,
        };
        self.notes.clear();
        Err(failure)
    }

    /// Reads and checks a basis, in JSON or as text.
    pub fn basis_in(&self, file: &File, content: Option<Content>) -> Result<Ideal> {
        if content != Some(Content::Json) {
            return self.checked(self.basis_text(file)?, file);
        }
        let ideal = self.watch(|options| file.decoded.json(options));
        ideal.and_then(|ideal| self.agree(ideal)).at(file.name)
    }

    fn basis_text(&self, file: &File) -> Result<BasisText> {
        let Some(list) = &self.settings.variables else {
            let table = match self.field.generator() {
                Some(generator) => format!("a table may name only the generator {generator}"),
                None => "a table with a generator needs --field or --minpoly".into(),
            };
            let message =
                format!("this is no JSON and no table of numbers; a basis as text needs --variables, and {table}");
            return Err(Failure::bad_input(message).at(file.name));
        };
        let ring = Ring::with_variables(self.field.clone(), names(list)).at("--variables")?;
        let order = self.settings.input_order.clone().map_or_else(|| self.order_for(&ring), Ok)?;
        let polynomials = file.polynomials(&ring, &order, self)?;
        if polynomials.is_empty() {
            return Err(Failure::bad_input("the text has no polynomials: it is empty, or all comments").at(file.name));
        } else if file.has_bare_constants(&polynomials) {
            if polynomials.len() > 1 {
                let message = "this is a list of constants, so it is not read as a basis; write points as plain \
                               numbers, and the unit ideal as 1";
                return Err(Failure::bad_input(message).at(file.name));
            } else if file.text().contains(['[', '{', '|']) {
                let note = "this constant is read as a basis, and not as a point; write a point as a plain number";
                self.notes.add(format!("{}: {note}", file.name));
            }
        }
        Ok(BasisText { ring, order, polynomials })
    }

    fn checked(&self, BasisText { ring, order, polynomials }: BasisText, file: &File) -> Result<Ideal> {
        let ideal = self.watch(|options| match self.settings.projective {
            true => Ideal::from_projective_basis(&ring, &order, polynomials, options),
            false => Ideal::from_basis(&ring, &order, polynomials, options),
        });
        ideal.at(file.name)
    }

    /// Refuses settings that contradict what a JSON basis says of itself.
    fn agree(&self, ideal: Ideal) -> Result<Ideal> {
        let (settings, ring) = (&self.settings, ideal.ring());
        let is_field_given = settings.field.is_some() || settings.minpoly.is_some();
        let conflict = if is_field_given && self.field != *ring.field() {
            field_conflict(ring.field(), &self.field)
        } else if settings.variables.as_deref().is_some_and(|list| names(list) != ring.variables()) {
            "has other variables than --variables".into()
        } else if settings.input_order.as_ref().is_some_and(|order| order != ideal.order()) {
            format!("is in the order {}, unlike --input-order", ideal.order())
        } else if settings.projective && !ideal.is_projective() {
            "is affine, unlike --projective".into()
        } else {
            return Ok(ideal);
        };
        Err(Failure::bad_input(format!("the basis {conflict}")))
    }

    /// What `--space` asks for.
    pub fn space(&self, ring: &Ring) -> Result<Option<Space>> {
        let grading = self.grading(ring)?;
        let mut is_grading_unused = false;
        let space = self.text_or_file("--space", &self.settings.space, |text, options| {
            is_grading_unused = grading.is_some() && !text.contains("multidegree");
            formats::parse_space(text, ring, &options.with_grading(grading))
        })?;
        if is_grading_unused {
            return Err(Failure::bad_input(USES_OF_GRADING));
        }
        Ok(space)
    }

    /// What `--grading` asks for.
    pub fn grading(&self, ring: &Ring) -> Result<Option<Grading>> {
        self.text_or_file("--grading", &self.settings.grading, |text, options| {
            formats::parse_grading(text, ring, &options)
        })
    }

    /// Parses the value of a flag, or the file that it names after an `@`.
    fn text_or_file<T>(
        &self,
        flag: &str,
        value: &Option<String>,
        parse: impl FnOnce(&str, Options) -> vanish::Result<T>,
    ) -> Result<Option<T>> {
        let Some(text) = value.as_deref().map(str::trim) else { return Ok(None) };
        let parse = |text: &str, name: &str| parse(text, self.reading(Some(name))).at(name);
        let parsed = match text.strip_prefix('@') {
            Some(path) => self.read(Path::new(path), |file| parse(file.text(), file.name))?,
            None => parse(text, flag)?,
        };
        self.notes.tell(self.settings.strict).map(|()| Some(parsed))
    }

    /// The polynomials on the command line, and then those of `--from`.
    pub fn polynomials(&self, question: &Question, ring: &Ring, order: &TermOrder) -> Result<Vec<Polynomial>> {
        let mut polynomials = Vec::new();
        for (text, number) in question.polynomials.iter().zip(1..) {
            if text == "-" {
                polynomials.extend(self.read(Path::new(text), |file| file.polynomials(ring, order, self))?);
            } else {
                let name = format!("polynomial {number}");
                polynomials.push(
                    formats::parse_polynomial_with(text.trim_start(), ring, order, &self.reading(Some(&name)))
                        .at(name)?,
                );
                self.notes.tell(self.settings.strict)?;
            }
        }
        if let Some(path) = &question.from {
            polynomials.extend(self.read(path, |file| file.polynomials(ring, order, self))?);
        }
        Ok(polynomials)
    }
}
