//! The sandbox replaces parts of `string` and `table`; they must give what Lua's own give.

use crate::rig::run;

#[test]
fn replaced_functions_agree_with_plain_lua() {
    let code = r#"
        local seed, log = 7, {}
        local function random(n) seed = (seed * 1103515245 + 12345) % 2147483648 return seed // 65536 % n + 1 end
        local function pick(list) return list[random(#list)] end
        local function word(parts, most) local text = "" for _ = 1, random(most) - 1 do text = text .. pick(parts) end return text end
        local function note(ok, ...)
          local line = tostring(ok)
          if ok then for index = 1, select('#', ...) do line = line .. "," .. tostring((select(index, ...))) end end
          log[#log + 1] = line
        end
        local items = {"a", "b", ".", "%d", "%A", "%s", "[ab]", "[^a]", "[a-c1]", "[]%-]", "*", "+", "-", "?", "((.)b?)", ")", "()", "(a*)", "(.)",
          "%1", "%b()", "%f[%w]", "^", "$", "%", "[", "%."}
        for _ = 1, 250 do
          local subject, pattern, init = word({"a", "b", "1", " ", "(", ")", ".", "-"}, 9), word(items, 5), random(12) - 5
          note(true, subject, pattern)
          note(pcall(string.find, subject, pattern .. "a?", init))
          note(pcall(string.find, subject, pattern, init, true))
          note(pcall(string.match, subject, pattern, init))
          note(pcall(string.gsub, subject, pattern, pick({"<%0%1>", "%%", "%2", {a = 1, b = false}, function(x) return x .. x end}), random(5) - 1))
          note(pcall(function() local all = "" for x, y in subject:gmatch(pattern) do all = all .. x .. "/" .. tostring(y) end return all end))
          local list = {}
          for index = 1, random(5) - 1 do list[index] = random(9) end
          note(pcall(table.insert, list, random(7) - 1, 5))
          note(pcall(table.remove, list, random(7) - 1))
          note(pcall(table.remove, list))
          table.sort(list, pick({false, function(a, b) return a > b end}) or nil)
          note(pcall(table.concat, list, "-", random(2), random(4)))
          note(pcall(table.unpack, table.move(list, random(3), random(4), random(4)), 1, 6))
        end
        return table.concat(log, ";")"#;
    for seed in 0..12 {
        let code = code.replace("= 7,", &format!("= {seed},"));
        let expected: String = mlua::Lua::new().load(&code).eval().unwrap();
        let actual = run(&format!("print((function() {code} end)())"));
        let (expected, actual): (Vec<_>, Vec<_>) = (expected.split(';').collect(), actual.split(';').collect());
        for (expected, actual) in expected.chunks(11).zip(actual.chunks(11)) {
            assert_eq!(expected, actual);
        }
        assert_eq!(expected.len(), actual.len());
    }
}

#[test]
fn load_takes_text_readers_and_environments() {
    run(r#"local parts = {"return ", "1 +", string.rep(" ", 600), "x"}
        assert(load(function() return table.remove(parts, 1) end, "=r", "t", {x = 2})() == 3)
        assert(select(2, load("1 +", "=named")):match("^named:1:") and utf8.len("čaj") == 3)
        assert(select(2, xpcall(error, function(e) return e .. "!" end, "a")) == "a!")"#);
}
