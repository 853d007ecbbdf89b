use offpath::{MemoryFiles, Scenario};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let scenario = Scenario::parse(&std::fs::read("scenario.json")?)?;
    println!("{}", serde_json::to_string(&offpath::run(&scenario, &MemoryFiles::default())?)?);
    Ok(())
}
