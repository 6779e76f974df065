//! The constants of `Script`, and the numbers by which property records name them.

use crate::ucd::Ucd;
use crate::{Result, source};

pub struct Scripts {
    /// ISO 15924 codes with their long names.
    names: Vec<(String, String)>,
}

impl Scripts {
    pub fn read(ucd: &Ucd) -> Result<Self> {
        let mut names = super::value_names(ucd, "sc")?;
        // An all-zero record then describes an unassigned character.
        names.sort_by_key(|(_, name)| name != "Unknown");
        Ok(Self { names })
    }

    pub fn number(&self, long_name: &str) -> Result<u8> {
        let index = self.names.iter().position(|(_, name)| name == long_name);
        Ok(u8::try_from(index.ok_or_else(|| format!("unknown script {long_name}"))?)?)
    }

    pub fn emit(&self) -> String {
        let mut text = String::from("use crate::Script;\n\nimpl Script {\n");
        for (code, name) in &self.names {
            text += &format!(
                "    /// {} (`{code}`).\n    pub const {}: Self = Self(*b\"{code}\");\n",
                name.replace('_', " "),
                name.to_uppercase(),
            );
        }
        let constants =
            self.names.iter().map(|(_, name)| format!("Script::{}", name.to_uppercase()));
        format!(
            "{text}}}\n\npub(crate) static SCRIPTS: [Script; {}] = {};\n",
            self.names.len(),
            source::array(constants, 0),
        )
    }
}
