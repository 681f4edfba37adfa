//! Where the user's settings and the program's own files are kept, on each system.

use std::path::PathBuf;

const OURS: &str = env!("CARGO_PKG_NAME");

#[derive(Clone, Copy)]
pub enum Folder {
    Settings,
    /// Progress in the course, rescued edits and the host key.
    State,
}

#[derive(Clone, Copy)]
enum System {
    Windows,
    MacOs,
    OtherUnix,
}

impl System {
    const THIS: Self = if cfg!(windows) {
        Self::Windows
    } else if cfg!(target_os = "macos") {
        Self::MacOs
    } else {
        Self::OtherUnix
    };
}

impl Folder {
    /// The path of one of our files, which need not exist. `None` if the user has no home.
    pub fn file(self, name: &str) -> Option<PathBuf> {
        let variable = |name: &str| std::env::var_os(name).map(PathBuf::from);
        self.find(name, System::THIS, std::env::home_dir(), variable)
    }

    fn find(
        self,
        name: &str,
        system: System,
        home: Option<PathBuf>,
        variable: impl Fn(&str) -> Option<PathBuf>,
    ) -> Option<PathBuf> {
        let (xdg_variable, xdg_default, windows_variable) = match self {
            Self::Settings => ("XDG_CONFIG_HOME", ".config", "APPDATA"),
            Self::State => ("XDG_STATE_HOME", ".local/state", "LOCALAPPDATA"),
        };
        let named = |name| variable(name).filter(|path| path.is_absolute());
        let in_home = |path| home.as_ref().map(|home| home.join(path));
        let file_in = |folder: PathBuf| folder.join(OURS).join(name);

        if let Some(chosen) = named(xdg_variable) {
            return Some(file_in(chosen));
        }
        let own = match system {
            System::Windows => named(windows_variable),
            System::MacOs => in_home("Library/Application Support"),
            System::OtherUnix => None,
        };
        // Release 0.1.0 used the XDG folders on every system, so a file may still be there.
        let places = [own, in_home(xdg_default)]
            .into_iter()
            .flatten()
            .map(file_in);
        places
            .clone()
            .find(|path| path.exists())
            .or(places.clone().next())
    }
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    #[test]
    fn each_system_has_its_folder_and_still_finds_the_old_one() {
        let support = "Library/Application Support";
        for (system, folder, own, old) in [
            (System::Windows, Folder::Settings, "APPDATA", ".config"),
            (
                System::Windows,
                Folder::State,
                "LOCALAPPDATA",
                ".local/state",
            ),
            (System::MacOs, Folder::Settings, support, ".config"),
            (System::MacOs, Folder::State, support, ".local/state"),
            (System::OtherUnix, Folder::Settings, ".config", ".config"),
        ] {
            let home = tempfile::tempdir().unwrap();
            let path = |folder: &str| home.path().join(folder).join("tdcsp-tui/file");
            let create = |folder| {
                fs::create_dir_all(path(folder).parent().unwrap()).unwrap();
                fs::write(path(folder), "").unwrap();
            };
            // Each variable that is set names a folder that is called after it.
            let found = |set: &str| {
                let variable = |name: &str| name.ends_with(set).then(|| home.path().join(name));
                folder
                    .find("file", system, Some(home.path().into()), variable)
                    .unwrap()
            };

            assert_eq!(found("APPDATA"), path(own));
            create(old);
            assert_eq!(found("APPDATA"), path(old));
            create(own);
            assert_eq!(found("APPDATA"), path(own));
            assert!([path("XDG_CONFIG_HOME"), path("XDG_STATE_HOME")].contains(&found("")));
        }
    }
}
