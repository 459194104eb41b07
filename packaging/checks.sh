# shellcheck shell=bash disable=SC2154
# What is tried on every package, as its user would. The caller defines `as_user COMMAND...`, and names the program to
# try in the array `i3t`. All happens on a display of its own, and in an empty, read-only folder outside the checkout.

work=$(mktemp -d)
home=$work/home
passed=0
window_process=

clean_up() {
    [[ -z $window_process ]] || kill "$window_process" 2>/dev/null || true
    kill "$display_process" 2>/dev/null || true
    chmod -R u+w "$work"
    rm -rf "$work"
}

chmod 755 "$work"
mkdir -m 555 "$work/empty"
mkdir -m 777 "$home"
mkfifo "$work/display"
Xvfb -displayfd 3 -noreset -screen 0 1600x1000x24 3>"$work/display" 2>/dev/null &
display_process=$!
trap clean_up EXIT
read -r DISPLAY <"$work/display"
export DISPLAY=:$DISPLAY LC_ALL=C.UTF-8
unset WAYLAND_DISPLAY

pass() {
    echo "ok: $1"
    passed=$((passed + 1))
}

# Runs the program, which must succeed without a warning, or with only the one that `expected_warning` begins.
run() {
    (cd "$work/empty" && as_user "${i3t[@]}" "$@") 2>"$work/stderr" || fail "i3t $* failed: $(cat "$work/stderr")"
    if [[ -n ${expected_warning:-} ]]; then
        grep -qF "$expected_warning" "$work/stderr" || fail "i3t $* did not warn: $expected_warning"
        sed -i "/$expected_warning/d" "$work/stderr"
    fi
    ! grep '^i3t:' "$work/stderr" >&2 || fail "i3t $* gave warnings"
}

# Repeats a command until it succeeds. Usage: wait_for WHAT COMMAND...
wait_for() {
    local deadline=$((SECONDS + 120))
    until "${@:2}"; do
        ((SECONDS < deadline)) || fail "waited in vain for $1"
        sleep 0.2
    done
}

is_titled() {
    window=$(xdotool search --onlyvisible --name "^i3t - $1" | head -n 1) && [[ -n $window ]]
}

# Usage: open_window TITLE [ARGUMENT...]. The title is set once a frame has been drawn.
open_window() {
    (cd "$work/empty" && as_user "${i3t[@]}" "${@:2}") &
    window_process=$!
    wait_for "a window titled $1" is_titled "$1"
    xdotool windowfocus --sync "$window"
}

close_window() {
    xdotool windowfocus --sync "$window" key ctrl+q
    wait_for "the program to end" has_ended
    wait "$window_process" || fail "the window ended with status $?"
    window_process=
}

has_ended() {
    ! kill -0 "$window_process" 2>/dev/null
}

click() {
    xdotool mousemove --window "$window" "$1" "$2" sleep 0.5 click 1 sleep 0.5
}

# A picture of nothing but the background compresses to far less.
check_picture() {
    [[ $(head -c 4 "$1" | tail -c 3) == PNG ]] || fail "$1 is not a PNG file"
    (($(wc -c <"$1") > 10000)) || fail "$1 shows nothing"
}

check_render() {
    install -m 644 "$root/scenes/01-model-matrix.scene" "$home/example.scene"
    run render "$home/example.scene" "$home/example.png"
    check_picture "$home/example.png"
    pass "renders an example"
}

check_imports() {
    local folder="$home/Příliš žluťoučký kůň"
    rm -rf "$folder"
    as_user mkdir "$folder"
    cp -R "$root"/tests/core/fixtures/{format-1.scene,scene_data} "$folder"
    chmod -R a+rwX "$folder"
    as_user mkdir "$folder/úkol"
    # The fixture has one of everything, also what I3T 2.1 lacks.
    expected_warning="I3T 2.1 will show parts of this scene differently" \
        run convert "$folder/format-1.scene" "$folder/úkol/řešení.scene"
    rm -r "$folder/scene_data"
    run render "$folder/úkol/řešení.scene" "$folder/scéna.png"
    run render --model "$folder/úkol/scene_data/wedge/wedge.obj" "$folder/klín.png"
    check_picture "$folder/scéna.png"
    pass "copies and imports a model in a folder with Czech letters"
}

# The places are those of the Start window in a first run.
check_window() {
    open_window "New scene"
    xprop -id "$window" _NET_WM_ICON | grep 'Icon (' >/dev/null || fail "the window has no icon"
    # A tab takes a click only after a frame with the pointer on it, which a busy machine may not have drawn.
    click 543 119
    click 543 119
    click 520 205
    wait_for "the first example" is_titled 01-model-matrix
    close_window
    pass "opens an example in a window with an icon"

    open_window "New scene"
    click 520 180
    wait_for "the first lesson" is_titled "$(sed -n 's/^title: *//p' "$root"/Data/lessons/01-*/*.en.tut | tr -d '"')"
    close_window
    pass "starts a lesson"
}

checksums() {
    (cd "$1" && find . -type f -exec sha256sum {} + -o -print | sort)
}

# Makes an I3T 2.1 in miniature, whose Duck is a wedge. Usage: make_old_i3t FOLDER
make_old_i3t() {
    mkdir -p "$1"/{Data/Models,UserData}
    cp "$root/tests/core/fixtures/scene_data/wedge/wedge.obj" "$1/Data/Models"
    echo '{"defaultResources": [{"name": "Duck", "path": "Data/Models/wedge.obj", "type": "Model"}]}' >"$1/Data/Config.json"
    echo '{"application": {"appLoopSettings": {"targetFPS": 47}}}' >"$1/Global.json"
    echo '{"language": 1}' >"$1/UserData/Global.json"
    chmod -R a+rwX "$1"
}

# The program must lie in the folder that make_old_i3t made, and check_render must have run elsewhere.
# Usage: check_drop_in FOLDER PREFERENCES_FILE
check_drop_in() {
    local before
    before=$(checksums "$1")
    run render "$home/example.scene" "$home/beside.png"
    ! cmp --silent "$home"/{example,beside}.png || fail "the models of the Data folder were not used"
    open_window "Nová scéna"
    close_window
    grep -q '"frameLimit": 47' "$2" || fail "Global.json was not taken over"
    [[ $(checksums "$1") == "$before" ]] || fail "the old folder was changed"
    pass "uses the models and preferences of I3T 2.1, and changes none of its files"
}
