//! The elements of lessons in Lua, and the functions on which `api.lua` builds `Tutorial` and `Lesson`.

use std::cell::RefCell;
use std::rc::Rc;

use mlua::{MetaMethod, Result, Table, UserData, UserDataMethods, UserDataRef, Value};

use super::call::{Call, Natives};
use crate::core::lua::host::{Owner, host};
use crate::core::lua::lessons::{ActiveLesson, Check};
use crate::core::teaching::lesson::{CheckKind, Element, ElementKind, Quiz, QuizKind, QuizOption, SharedElement, Step};
use crate::core::text::message::Message;

/// The registry's name for the table of [`ELEMENT`] and [`CASTS`].
pub const METHOD_TABLE: &str = "element methods";
/// A text takes this many times its size once it is parsed, at worst.
const PARSED_BYTES_PER_BYTE: usize = 32;
const MAX_TEXT_BYTES: usize = 100_000;

struct ElementHandle(SharedElement);

impl UserData for ElementHandle {
    fn add_methods<M: UserDataMethods<Self>>(methods: &mut M) {
        let method = |lua: &mlua::Lua, name: &str| {
            lua.named_registry_value::<Table>(METHOD_TABLE)?.raw_get::<Option<mlua::Function>>(name)
        };
        methods.add_meta_function(MetaMethod::Index, move |lua, (this, key): (Value, String)| {
            match method(lua, &format!("get {key}"))? {
                Some(get) => get.call(this),
                None => lua.pack(method(lua, &key)?),
            }
        });
        methods.add_meta_function(MetaMethod::NewIndex, move |lua, (this, key, value): (Value, String, Value)| {
            let set = method(lua, &format!("set {key}"))?;
            set.ok_or_else(|| mlua::Error::runtime(format!("{key} cannot be set")))?.call::<()>((this, value))
        });
        methods.add_meta_method(MetaMethod::Eq, |_, this, other: Value| {
            let other = other.as_userdata().and_then(|other| other.borrow::<Self>().ok());
            Ok(other.is_some_and(|other| Rc::ptr_eq(&this.0, &other.0)))
        });
    }
}

fn element(call: &Call, index: usize) -> Result<SharedElement> {
    let handle = call.userdata::<UserDataRef<ElementHandle>>(index);
    Ok(handle.map_err(|_| call.error("an element of a lesson expected"))?.0.clone())
}

fn markdown(call: &Call, index: usize, old_length: usize) -> Result<String> {
    let text: String = call.get(index)?;
    if text.len() > MAX_TEXT_BYTES {
        return Err(call.error("the text is too long"));
    }
    call.limited(|host| host.spend_bytes(text.len().saturating_sub(old_length) * PARSED_BYTES_PER_BYTE))?;
    Ok(text)
}

fn new_element(call: &Call, kind: ElementKind) -> Result<Value> {
    call.limited(|host| host.spend_bytes(size_of::<Element>()))?;
    call.give(ElementHandle(Rc::new(RefCell::new(Element::new(kind, &markdown(call, 0, 0)?)))))
}

fn new_quiz(call: &Call, kind: QuizKind, is_right: impl Fn(i64) -> bool) -> Result<Value> {
    let texts: Vec<String> = call.list(1)?;
    call.limited(|host| host.spend_bytes(texts.iter().map(|text| (text.len() + 4) * PARSED_BYTES_PER_BYTE).sum()))?;
    let options = texts.iter().zip(0..).map(|(text, index)| QuizOption::new(text, is_right(index))).collect();
    new_element(call, ElementKind::Quiz(Quiz::new(kind, options)))
}

pub const CONSTRUCTORS: &[(&str, Natives)] = &[
    ("Explanation", &[("new", |call| new_element(call, ElementKind::Explanation))]),
    ("Headline", &[("new", |call| new_element(call, ElementKind::Headline))]),
    ("Task", &[("new", |call| new_element(call, ElementKind::Task { completed: false }))]),
    ("Hint", &[("new", |call| new_element(call, ElementKind::Hint { expanded: false }))]),
    (
        "ChoiceTask",
        &[("new", |call| {
            call.get::<i64>(2).and_then(|right| new_quiz(call, QuizKind::Choice, |index| index == right))
        })],
    ),
    (
        "MultiChoiceTask",
        &[("new", |call| {
            let right: rustc_hash::FxHashSet<i64> = call.list(2)?.into_iter().collect();
            new_quiz(call, QuizKind::MultiChoice, |index| right.contains(&index))
        })],
    ),
    ("InputTask", &[("new", |call| new_quiz(call, QuizKind::Input, |_| true))]),
];

fn quiz_kind(kind: &ElementKind) -> Option<QuizKind> {
    if let ElementKind::Quiz(quiz) = kind { Some(quiz.kind) } else { None }
}

fn cast(call: &Call, fits: fn(&ElementKind) -> bool) -> Result<Value> {
    if fits(&element(call, 0)?.borrow().kind) { call.get(0) } else { Ok(Value::Nil) }
}

fn options(call: &Call) -> Result<Vec<QuizOption>> {
    Ok(if let ElementKind::Quiz(quiz) = &element(call, 0)?.borrow().kind { quiz.options.clone() } else { Vec::new() })
}

fn option_texts(call: &Call) -> Result<Value> {
    call.give(options(call)?.into_iter().map(|option| option.text).collect::<Vec<_>>())
}

fn right_options(call: &Call) -> Result<Vec<usize>> {
    Ok(options(call)?.iter().enumerate().filter(|(_, option)| option.is_right).map(|(index, _)| index).collect())
}

/// A field is a pair of functions named "get" and "set" with its name.
pub const ELEMENT: Natives = &[
    ("get content", |call| call.give(element(call, 0)?.borrow().text().to_owned())),
    ("set content", |call| {
        let element = element(call, 0)?;
        let text = markdown(call, 1, element.borrow().text().len())?;
        element.replace_with(|old| Element::new(old.kind.clone(), &text));
        Ok(Value::Nil)
    }),
    ("get completed", |call| call.give(element(call, 0)?.borrow().is_completed())),
    ("set completed", |call| {
        element(call, 0)?.borrow_mut().set_completed(call.get(1)?);
        Ok(Value::Nil)
    }),
    ("get expanded", |call| call.give(element(call, 0)?.borrow().kind == ElementKind::Hint { expanded: true })),
    ("set expanded", |call| {
        if let ElementKind::Hint { expanded } = &mut element(call, 0)?.borrow_mut().kind {
            *expanded = call.get(1)?;
        }
        Ok(Value::Nil)
    }),
    ("get choices", option_texts),
    ("get correct_answers", |call| {
        call.give(
            options(call)?.into_iter().filter(|option| option.is_right).map(|option| option.text).collect::<Vec<_>>(),
        )
    }),
    ("get correct_choice", |call| call.give(right_options(call)?.first().copied())),
    ("get correct_choices", |call| call.give(right_options(call)?)),
];

pub const CASTS: Natives = &[
    ("as_explanation", |call| cast(call, |kind| *kind == ElementKind::Explanation)),
    ("as_headline", |call| cast(call, |kind| *kind == ElementKind::Headline)),
    ("as_task", |call| cast(call, |kind| matches!(kind, ElementKind::Task { .. }))),
    ("as_hint", |call| cast(call, |kind| matches!(kind, ElementKind::Hint { .. }))),
    ("as_choice_task", |call| cast(call, |kind| quiz_kind(kind) == Some(QuizKind::Choice))),
    ("as_multi_choice_task", |call| cast(call, |kind| quiz_kind(kind) == Some(QuizKind::MultiChoice))),
    ("as_input_task", |call| cast(call, |kind| quiz_kind(kind) == Some(QuizKind::Input))),
];

fn lesson<T>(call: &Call, with: impl FnOnce(&mut ActiveLesson) -> T) -> Result<T> {
    host(call.lua).lesson.as_mut().map(with).ok_or_else(|| call.error("no lesson is running"))
}

/// The step whose number, from 1, is the first argument.
fn numbered_step<T>(call: &Call, with: impl FnOnce(&mut Step) -> T) -> Result<T> {
    let index = (call.get::<i64>(0)? as usize).wrapping_sub(1);
    lesson(call, |active| active.running.steps.get_mut(index).map(with))?.ok_or_else(|| call.error("no such step"))
}

/// The step whose script is running, or else the one shown.
fn own_step(call: &Call) -> Result<usize> {
    let owner = host(call.lua).owner;
    lesson(call, |active| match owner {
        Owner::Step(step) if step < active.running.step_count() => step,
        _ => active.running.step_index(),
    })
}

fn add_check(call: &Call) -> Result<Value> {
    call.limited(|host| host.spend_bytes(1024))?;
    let (test, step) = (call.get(0)?, own_step(call)?);
    let task = if call.get::<Value>(1)?.is_nil() { None } else { Some(element(call, 1)?) };
    lesson(call, |active| {
        let claimed: rustc_hash::FxHashSet<_> =
            active.code[step].checks.iter().flat_map(|check| &check.task).map(Rc::as_ptr).collect();
        let is_free = |task: &&SharedElement| {
            task.borrow().kind == ElementKind::Task { completed: false } && !claimed.contains(&Rc::as_ptr(task))
        };
        let task = task.or_else(|| active.running.steps[step].elements.iter().find(is_free).cloned());
        active.add_check(
            step,
            Check { test, kind: CheckKind::Plain, mistakes: Vec::new(), solution: None, task, start: None },
        );
        Value::Nil
    })
}

fn insert_element(call: &Call) -> Result<Value> {
    call.limited(|host| host.spend_bytes(1024))?;
    if call.get::<Value>(0)?.is_nil() {
        // I3T 2.1 logs this and goes on, and one of its lessons counts on that.
        let (text, step) = ("push_element: the element is nil", own_step(call)?);
        lesson(call, |active| active.running.note_error(step, Message::verbatim(text)))?;
        return call.say(text);
    }
    let (element, number) = (element(call, 0)?, call.get::<Option<i64>>(1)?);
    if element.borrow().kind == ElementKind::Headline {
        return call.say("a headline cannot be added to a step");
    }
    let is_inserted = lesson(call, |active| {
        let elements = &mut active.running.step_mut().elements;
        let index = number.map_or(elements.len(), |number| (number as usize).wrapping_sub(1));
        (index <= elements.len()).then(|| elements.insert(index, element)).is_some()
    })?;
    if is_inserted { call.get(0) } else { out_of_bounds(call, number.unwrap_or(0)) }
}

fn out_of_bounds(call: &Call, index: i64) -> Result<Value> {
    call.say(format!("index {index} out of bounds"))
}

pub const INTERNAL: Natives = &[
    ("step_count", |call| call.give(lesson(call, |active| active.running.step_count()).ok())),
    ("step_number", |call| call.give(lesson(call, |active| active.running.step_index() + 1)?)),
    ("header", |call| {
        let header = lesson(call, |active| active.running.lesson().entry.header.clone())?;
        call.give(call.lua.create_table_from([("title", header.title), ("description", header.description)])?)
    }),
    ("language", |call| call.give(lesson(call, |active| active.running.lesson().entry.language.code())?)),
    ("set_step", |call| {
        let index = call.get::<i64>(0)?.wrapping_sub(1);
        let go = |active: &mut ActiveLesson| {
            ((index as usize) < active.running.step_count()).then(|| active.running.go_to(index as usize))
        };
        lesson(call, go)?.map_or_else(|| out_of_bounds(call, index), |()| Ok(Value::Nil))
    }),
    ("is_completed", |call| call.give(numbered_step(call, |step| step.completed && step.open_checks() == 0)?)),
    ("set_completed", |call| {
        call.get(1).and_then(|completed| numbered_step(call, |step| step.completed = completed)).map(|()| Value::Nil)
    }),
    ("elements", |call| {
        call.give(numbered_step(call, |step| step.elements.iter().cloned().map(ElementHandle).collect::<Vec<_>>())?)
    }),
    ("push_element", insert_element),
    ("pop_element", |call| {
        let number: i64 = call.get(0)?;
        let removed = lesson(call, |active| {
            let (elements, index) = (&mut active.running.step_mut().elements, (number as usize).wrapping_sub(1));
            (index < elements.len()).then(|| elements.remove(index))
        })?;
        removed.map_or_else(|| out_of_bounds(call, number), |element| call.give(ElementHandle(element)))
    }),
    ("check", add_check),
    ("feedback", |call| {
        let (text, step) = (
            if call.get::<Value>(0)?.is_nil() { String::new() } else { markdown(call, 0, usize::MAX)? },
            own_step(call)?,
        );
        lesson(call, |active| active.running.steps[step].set_feedback(&text)).map(|()| Value::Nil)
    }),
    ("on_enter", |call| {
        call.limited(|host| host.spend_bytes(1024))?;
        let (function, step) = (call.get(0)?, own_step(call)?);
        lesson(call, |active| active.code[step].on_enter.push(function)).map(|()| Value::Nil)
    }),
    ("is_set_up", |call| {
        let step = own_step(call)?;
        call.give(lesson(call, |active| active.running.steps[step].is_set_up)?)
    }),
];
