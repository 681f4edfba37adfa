//! The pictures of networks and trees, the boards, and moving about in them.

use std::collections::BTreeMap;

use super::*;
use crate::formats::generate::{Family, Recipe};
use crate::tui::Graphics;

const HUGE: (u16, u16) = (160, 48);

fn generated(family: Family) -> Instance {
    let recipe = Recipe {
        family,
        values: 3,
        tightness: None,
        seed: 1,
    };
    Instance::new(recipe.make().unwrap().into())
}

fn sparse(size: usize) -> Instance {
    generated(Family::KTree {
        size,
        k: 2,
        keep: 0.8,
    })
}

fn is_braille(symbol: &str) -> bool {
    symbol
        .chars()
        .any(|glyph| ('\u{2801}'..='\u{28ff}').contains(&glyph))
}

impl User {
    /// The rows inside the pane at the top left.
    fn network_pane(&mut self) -> Vec<String> {
        let buffer = self.buffer();
        let right = (1..self.size.0)
            .find(|&x| "╮┓".contains(buffer[(x, 2)].symbol()))
            .unwrap();
        let bottom = (3..self.size.1)
            .find(|&y| "╰┗".contains(buffer[(0, y)].symbol()))
            .unwrap();
        (3..bottom)
            .map(|y| (1..right).map(|x| buffer[(x, y)].symbol()).collect())
            .collect()
    }

    /// The variables that are named in that pane, with their columns and rows.
    fn names_drawn(&mut self) -> BTreeMap<String, (usize, usize)> {
        let instance = Arc::clone(self.app.explorer.as_ref().unwrap().engine.instance());
        let mut names = BTreeMap::new();
        for (y, row) in self.network_pane().iter().enumerate() {
            for (_, word) in &row
                .chars()
                .enumerate()
                .chunk_by(|&(_, c)| c.is_ascii_alphanumeric() || c == '_')
            {
                let (columns, word): (Vec<_>, String) = word.unzip();
                if instance.network().find(&word).is_some() {
                    names.insert(word, (columns[0], y));
                }
            }
        }
        names
    }

    fn colour_at(&mut self, text: &str) -> Color {
        let place = self.place_of(text);
        self.buffer()[place].fg
    }
}

#[test]
fn nine_in_ten_names_of_a_sparse_graph_fit_a_whole_screen() {
    let families = [
        Family::KTree {
            size: 45,
            k: 1,
            keep: 1.0,
        },
        Family::KTree {
            size: 45,
            k: 2,
            keep: 0.8,
        },
        Family::Random {
            size: 45,
            density: 0.06,
        },
        Family::Random {
            size: 45,
            density: 0.0,
        },
        Family::Grid {
            rows: 5,
            columns: 9,
        },
        Family::Grid {
            rows: 1,
            columns: 45,
        },
        Family::Grid {
            rows: 2,
            columns: 23,
        },
    ];
    for family in families {
        let mut user = User::of(generated(family), LARGE);
        assert!(
            user.press("z").names_drawn().len() >= 41,
            "{}",
            user.screen()
        );
    }
    assert_eq!(User::open("zebra", HUGE).names_drawn().len(), 25);
}

#[test]
fn a_grid_without_places_is_drawn_in_rows_and_columns() {
    for size in [LARGE, HUGE] {
        let names = User::of(
            generated(Family::Grid {
                rows: 6,
                columns: 6,
            }),
            size,
        )
        .names_drawn();
        let (columns, rows): (Vec<_>, Vec<_>) = names.into_values().unzip();
        assert_eq!(
            (
                columns.len(),
                columns.iter().unique().count(),
                rows.iter().unique().count()
            ),
            (36, 6, 6)
        );
    }
}

#[test]
fn names_hold_still_through_steps_phases_and_reorderings() {
    for mut user in [
        User::open("zebra", LARGE),
        User::open("grid", LARGE),
        User::open("timetable", LARGE),
    ] {
        let at_first = user.names_drawn();
        for keys in ["→ → →", "n → → →", "j J J J", "n n → →", "n n →"] {
            assert_eq!(
                user.press(keys).names_drawn(),
                at_first,
                "{}",
                user.screen()
            );
        }
    }
}

#[test]
fn every_fill_edge_is_drawn_and_can_be_pointed_at() {
    for example in ["grid", "zebra", "buckets"] {
        let mut user = User::open(example, HUGE);
        user.press("n n n 1 z");
        let fill = user.state().scene.fill.clone();
        let mut unseen = fill
            .into_keys()
            .map(crate::view::Subject::Edge)
            .collect_vec();
        user.buffer();
        for (x, y) in (0..HUGE.0).cartesian_product(0..HUGE.1) {
            let under = user.app.targets.at((x, y).into()).collect_vec();
            unseen.retain(|&edge| !under.contains(&crate::tui::canvas::Target::Subject(edge)));
        }
        assert_eq!(unseen, [], "{}", user.screen());
    }
}

#[test]
fn zooming_brings_out_names_and_one_key_fits_it_all_again() {
    let mut user = User::of(sparse(400), LARGE);
    let (whole, named) = (user.network_pane(), user.names_drawn().len());
    assert!(
        user.press("j Esc > > >")
            .sees("primal ×8")
            .names_drawn()
            .len()
            > named
    );

    let before = user.network_pane();
    assert_ne!(user.press("Ctrl+Right").network_pane(), before);
    assert_eq!(user.press("{").network_pane(), before);
    assert_eq!(user.press("0").network_pane(), whole);
    user.press("}").sees("All of it is in view");
}

#[test]
fn the_wheel_zooms_and_a_drag_moves_the_picture_with_the_pointer() {
    let mut user = User::of(
        generated(Family::Grid {
            rows: 30,
            columns: 30,
        }),
        LARGE,
    );
    for _ in 0..6 {
        user.mouse(MouseEventKind::ScrollUp, (35, 17));
    }
    let before = user.sees("×8").names_drawn();
    user.mouse(MouseEventKind::Down(MouseButton::Left), (2, 3));
    let after = user
        .mouse(MouseEventKind::Drag(MouseButton::Left), (7, 5))
        .names_drawn();
    let moves = before
        .iter()
        .filter_map(|(name, from)| after.get(name).map(|to| (to.0 - from.0, to.1 - from.1)));
    assert_eq!(
        moves
            .counts()
            .into_iter()
            .max_by_key(|&(_, count)| count)
            .unwrap()
            .0,
        (5, 2)
    );
}

#[test]
fn a_zoomed_view_follows_the_step() {
    let mut user = User::of(sparse(400), LARGE);
    user.press("n > > >");
    for _ in 0..40 {
        user.press("→");
        let state = user.state();
        let name = state
            .instance
            .network()
            .name(state.highlight().var.unwrap())
            .to_string();
        assert!(
            user.names_drawn().contains_key(&name),
            "{name}\n{}",
            user.screen()
        );
    }
}

#[test]
fn only_a_console_goes_without_braille() {
    let found = ["vt220", "vte-256color"].map(Graphics::for_terminal);
    assert_eq!(found, [Graphics::None, Graphics::Braille]);
}

#[test]
fn each_kind_of_graphics_keeps_to_its_own_glyphs() {
    let console = Theme::for_environment(|name| (name == "TERM").then(|| "linux".into()), false);
    let old_windows =
        Theme::for_environment(|name| (name == "OS").then(|| "Windows_NT".into()), false);
    let with = |graphics| Theme::default().with_graphics(Some(graphics));
    for (theme, glyphs) in [
        (with(Graphics::Blocks), "▀▄"),
        (with(Graphics::None), "/|"),
        (console, "/|"),
        (old_windows, "▀▄"),
    ] {
        let instance = Instance::example("zebra");
        let setup = opening_setup(&instance);
        let mut user = User::with(
            Settings {
                theme,
                ..Settings::default()
            },
            Some((instance, setup)),
            LARGE,
        );
        let picture = user.network_pane().concat();
        assert!(glyphs.chars().all(|glyph| picture.contains(glyph)) && !is_braille(&user.screen()));
    }
    assert!(is_braille(
        &User::open("zebra", LARGE).network_pane().concat()
    ));
}

#[test]
fn eliminated_variables_fade_and_the_present_one_stands_out() {
    let mut user = User::open("zebra", LARGE);
    let (x, y) = user.names_drawn()["Ivory"];
    let colour = |user: &mut User| user.buffer()[(x as u16 + 1, y as u16 + 3)].fg;
    let plain = colour(&mut user);
    let present = colour(user.press("n →").sees("Ivory takes place 25"));
    let faded = colour(user.press("→"));
    assert!([plain, present, faded].iter().all_unique());
}

#[test]
fn one_key_goes_to_the_costliest_cluster_which_shows_its_cut() {
    let mut user = User::of(
        generated(Family::Grid {
            rows: 16,
            columns: 16,
        }),
        LARGE,
    );
    user.sees("small ░▒▓█ large").press("$");
    let explorer = user.app.explorer.as_ref().unwrap();
    let tree = explorer.engine.plan().unwrap().tree().unwrap();
    let Some(crate::view::Subject::Cluster(id)) = explorer.view.selection else {
        panic!("no cluster is selected");
    };
    assert_eq!(tree[id].vars().len(), tree.width() + 1);
    user.sees("it cuts the rest into sides of");

    User::open("five-variables", LARGE)
        .press("4 j j e")
        .sees("on the separator of")
        .sees("sides of");
}

#[test]
fn one_key_goes_to_the_peak_and_a_move_says_what_it_did() {
    let mut user = User::of(
        generated(Family::Grid {
            rows: 8,
            columns: 8,
        }),
        LARGE,
    );
    user.press("^");
    let explorer = user.app.explorer.as_ref().unwrap();
    let profile = &explorer.engine.plan().unwrap().profile;
    assert!(
        matches!(explorer.view.selection, Some(crate::view::Subject::Var(var)) if profile.width_of(var) == profile.induced_width)
    );

    let mut user = User::open("australia", LARGE);
    user.press("/")
        .enter("SA")
        .press("K")
        .sees("induced 2 → 3 · fill 0 → 1");
    user.press("u j J").sees("induced stays");
}

#[test]
fn domains_and_arcs_are_on_the_picture() {
    let instance = Instance::parse(
        "chain",
        "method = 'arc-consistency'\nconstraints = ['A < B', 'B < C']\n[variables]\nA = '1..3'\nB \
         = '1..3'\nC = '1..3'",
    );
    let mut user = User::of(instance, LARGE);
    let queued = user.press("→ →").network_pane().concat();
    assert!(queued.matches("123").count() == 3 && queued.contains(['╌', '╎']));
    let revising = user.press("→").network_pane().concat();
    assert!(revising.contains("12·") && revising.contains(['━', '┃']));
    let done = user.press("End").network_pane().concat();
    assert!(
        ["1··", "·2·", "··3"].iter().all(|left| done.contains(left)) && !done.contains(['╌', '╎'])
    );
}

#[test]
fn a_bayesian_network_shows_its_arrows_and_then_its_moral_edges() {
    let mut user = User::open("sprinkler", LARGE);
    let directed = user
        .sees("P(Wet | Sprinkler, Rain)")
        .network_pane()
        .concat();
    assert!(directed.matches(['▶', '◀', '▲', '▼']).count() == 4 && !directed.contains(['╍', '╏']));
    user.press("→").sees("That adds 1 edge: Sprinkler–Rain.");
    assert!(user.network_pane().concat().contains(['╍', '╏']));
    user.press("End")
        .sees("yes: 0.500 █████·····")
        .sees("off: 0.700 ███████···");
}

#[test]
fn boards_show_the_puzzle() {
    let mut sudoku = User::open("sudoku", LARGE);
    assert_eq!(sudoku.network_pane().concat().matches("12345").count(), 51);
    let solved = sudoku.press("End").network_pane();
    let digits = solved.iter().map(|row| {
        row.chars()
            .filter(char::is_ascii_digit)
            .sorted()
            .collect::<String>()
    });
    assert_eq!(
        digits.filter(|row| !row.is_empty()).collect_vec(),
        ["123456789"; 9]
    );

    for size in [SMALL, LARGE] {
        assert_eq!(
            User::open("queens", size)
                .press("End")
                .network_pane()
                .concat()
                .matches('♛')
                .count(),
            6
        );
        let mut map = User::open("australia", size);
        map.press("End");
        assert_eq!(
            [map.colour_at("red"), map.colour_at("green")],
            [Color::Indexed(160), Color::Indexed(34)]
        );
    }
    User::open("crossword", SMALL)
        .sees("board")
        .press("v")
        .sees("primal");
}

#[test]
fn a_bare_graph_has_no_constraints_pane_and_ends_well() {
    let document =
        crate::formats::read("ring.gr", &b"p tw 4 4\n1 2\n2 3\n3 4\n4 1\n"[..], &[]).unwrap();
    let mut user = User::of(Instance::new(document), LARGE);
    let screen = user
        .press("End")
        .sees("✓ Place")
        .sees("complete: 2 clusters, of width 2")
        .screen();
    assert!(!screen.contains("Constraints") && !screen.contains("Propagate"));
    user.press("→")
        .sees("This is the last step")
        .press("Home ←")
        .sees("This is the first step");
}

#[test]
fn methods_are_listed_by_family_with_a_sign_of_those_out_of_view() {
    User::open("buckets", SMALL)
        .press("m")
        .sees("Elimination and messages")
        .sees(" more");
    let mut user = User::open("buckets", LARGE);
    for method in ALL {
        let start: String = method.summary.chars().take(20).collect();
        user.press("Esc m").type_text(method.name).sees(&start);
    }
}

#[test]
fn settings_may_take_the_keys_that_actions_gained_later() {
    let mut settings = Settings::default();
    settings
        .configure("graphics = 'blocks'\n[keys]\nstep = '>'\nfirst = '0'")
        .unwrap();
    assert_eq!(
        settings.keymap.action_for(">".parse().unwrap()),
        Some(Action::Step)
    );
    assert_eq!(settings.theme.graphics(), Graphics::Blocks);
    assert!(
        settings
            .configure("[keys]\nstep = '>'\nzoom-in = '>'")
            .is_err()
    );
}
