//! `offpath model`. Its flags are made from each model's schema.

use super::list::allowed;
use crate::api::{self, MODELS, Table, label, set, suggestion};
use crate::cli::documents::{Settings, folder_of, parse_value, read_json, topology_part};
use crate::cli::terminal::{Format, note, print, print_json};
use crate::cli::text;
use crate::{Error, Folder, Result};
use clap::{Arg, ArgMatches, Args, Command, FromArgMatches};
use serde_json::{Value, json};
use std::path::{Path, PathBuf};

pub(in crate::cli) struct Model {
    name: String,
    common: Common,
    /// The parameters that were given as flags, with their text.
    flags: Vec<(String, String)>,
}

#[derive(Args)]
#[command(mut_arg("settings", |set| set.help("Set a parameter by its path; VALUE is JSON or a bare word")))]
struct Common {
    /// The parameters as JSON, or - for standard input; flags replace what it says
    #[arg(value_name = "PARAMETERS")]
    file: Option<PathBuf>,
    #[command(flatten)]
    settings: Settings,
    #[command(flatten)]
    format: Format,
    /// Print this list of the result, such as by_popularity or by_class
    #[arg(long, value_name = "NAME", conflicts_with = "json")]
    table: Option<String>,
}

impl clap::Subcommand for Model {
    fn augment_subcommands(command: Command) -> Command {
        command.subcommands(MODELS.map(subcommand))
    }

    fn augment_subcommands_for_update(command: Command) -> Command {
        Self::augment_subcommands(command)
    }

    fn has_subcommand(name: &str) -> bool {
        MODELS.contains(&name)
    }
}

impl FromArgMatches for Model {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let (name, matches) =
            matches.subcommand().ok_or(clap::Error::new(clap::error::ErrorKind::MissingSubcommand))?;
        let given = |(key, _): (String, Value)| matches.get_one::<String>(&key).map(|text| (key, text.clone()));
        let flags = parameters(name).filter_map(given).collect();
        Ok(Self { name: name.into(), common: Common::from_arg_matches(matches)?, flags })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|updated| *self = updated)
    }
}

fn parameters(name: &str) -> impl Iterator<Item = (String, Value)> + use<> {
    let properties = api::schema(name).ok().and_then(|schema| schema["properties"].as_object().cloned());
    properties.into_iter().flatten().filter(|(key, _)| key != "version")
}

fn subcommand(name: &'static str) -> Command {
    let flag = |(key, schema): (String, Value)| {
        let help = match key.as_str() {
            "topology" => "A topology file, a built-in network's name, or a scenario's `topology` as JSON".into(),
            _ => label(&schema["description"]) + &allowed(&schema).map(|it| format!(" ({it})")).unwrap_or_default(),
        };
        let help = format!("{help} [default: {}]", label(&schema["default"]));
        // clap wants names that last, and these do last until the process ends.
        let [long, id]: [&'static str; 2] = [key.replace('_', "-").leak(), key.leak()];
        let flag = Arg::new(id).long(long).value_name("VALUE");
        flag.allow_negative_numbers(true).help_heading("Parameters").help(help)
    };
    let about = api::schema(name).map(|schema| label(&schema["description"])).unwrap_or_default();
    Common::augment_args(Command::new(name)).args(parameters(name).map(flag)).about(about)
}

impl Model {
    pub fn execute(self) -> Result<()> {
        let Common { file, settings, format, table } = &self.common;
        let folder = file.as_deref().map_or(Path::new(""), folder_of);
        let mut parameters = file.as_deref().map_or(Ok(json!({})), read_json)?;
        for (key, text) in &self.flags {
            let value = parse_value(key, text)?;
            set(&mut parameters, key, if key == "topology" { topology_part(value, folder) } else { value })?;
        }
        settings.apply(&mut parameters, "")?;
        let result = api::model(&self.name, parameters, &Folder::new(folder))?;
        if format.json {
            return print_json(&result);
        }
        print(&match (table, format.csv) {
            (None, false) => overview(&result)?,
            (None, true) => Table::of_objects(&[figures(&result)]).to_csv(),
            (Some(name), false) => text::table(&list(&result, name)?),
            (Some(name), true) => list(&result, name)?.to_csv(),
        })?;
        result["notes"].as_array().into_iter().flatten().for_each(|text| note(&format!("note: {}", label(text))));
        Ok(())
    }
}

/// The result's single figures, those of its groups by path.
fn figures(result: &Value) -> Value {
    let mut figures = json!({});
    for (key, value) in result.as_object().into_iter().flatten() {
        match value {
            _ if key == "version" || key == "parameters" => {}
            Value::Object(group) => group.iter().for_each(|(name, it)| figures[format!("{key}.{name}")] = it.clone()),
            Value::Array(_) => {}
            _ => figures[key] = value.clone(),
        }
    }
    figures
}

/// The figures, and the lists that fit on a screen.
fn overview(result: &Value) -> Result<String> {
    const MOST_ROWS: usize = 30;
    let mut overview = text::fields(&figures(result));
    for name in list_names(result) {
        let table = list(result, name)?;
        overview += &match table.rows.len() {
            ..=MOST_ROWS => format!("\n{name}\n{}", text::table(&table)),
            rows => format!("\n{name}: {rows} rows, which --table {name} prints\n"),
        };
    }
    Ok(overview)
}

fn list_names(result: &Value) -> Vec<&str> {
    let lists = result.as_object().into_iter().flatten().filter(|(_, list)| list[0].is_object());
    lists.map(|(name, _)| name.as_str()).collect()
}

fn list(result: &Value, name: &str) -> Result<Table> {
    let names = list_names(result);
    let rows = result[name].as_array().filter(|_| names.contains(&name)).ok_or_else(|| {
        let nearest = suggestion(name, names.iter().copied());
        Error::new("--table", format!("must be one of {}, not \"{name}\"{nearest}", names.join(", ")))
    })?;
    Ok(Table::of_objects(rows))
}
