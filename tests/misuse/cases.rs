//! Safe code that would be unsound. Each marked line must fail to compile, with that error. `run` checks it.

use crate::bytecode::emitter::Emitter;
use crate::tcl::in_place::Unshared;
use crate::tcl::private::Checked;
use crate::tcl::{Converter, Interp, Obj, Operand, Operands, Subject, Variable};

fn a_command_outlives_a_script(interp: &mut Interp, words: &[Obj]) {
    let command = interp.find_command(c"set").unwrap();
    drop(interp.call(words)); // E0502
    command.reinstate();
}

fn a_command_outlives_the_making_of_a_string(interp: &mut Interp, abstract_list: &Obj) {
    let command = interp.find_command(c"set").unwrap();
    drop(abstract_list.text(interp)); // E0502
    command.reinstate();
}

fn a_command_outlives_a_script_in_another_interpreter(interp: &mut Interp, abstract_list: &Obj) {
    let command = interp.find_command(c"set").unwrap();
    interp.with_scratch(|scratch| drop(abstract_list.text(scratch))); // E0502
    command.reinstate();
}

fn a_command_outlives_the_normalizing_of_a_path(code: &mut Emitter) {
    let command = code.command().unwrap();
    code.source(); // E0502
    command.is_traced();
}

fn a_variable_outlives_an_unset(checked: Checked, interp: &mut Interp, words: &[Obj]) {
    let var = Variable::Slot(checked, 0).find(interp).unwrap();
    drop(interp.call(words)); // E0499
    var.plain_value();
}

fn elements_outlive_a_conversion(interp: &mut Interp, list: &Obj) {
    let elements = list.elements(interp).unwrap();
    list.convert_to_dict(interp); // E0502
    drop(elements[0].clone());
}

fn two_exclusive_views(interp: &Interp, list: &mut Subject, value: &Obj) {
    let mut first = list.exclusive(interp).unwrap();
    drop(list.exclusive(interp).unwrap().append(value)); // E0499
    first.overwrite(0, value);
}

fn a_conversion_under_an_exclusive_view(interp: &mut Interp, list: &mut Subject, name: &Obj) {
    let mut view = list.exclusive(interp).unwrap();
    drop(interp.get_var(name)); // E0502
    view.overwrite(0, name);
}

fn a_list_is_put_into_itself(interp: &Interp, list: &mut Subject) {
    let view = list.exclusive(interp).unwrap();
    drop(view.append(list.value())); // E0502
}

fn a_text_is_added_from_its_own_bytes(checked: Checked, interp: &mut Interp, variable: &Variable, mut text: Operand) {
    let claim = Unshared::claim(checked, interp, variable, &mut text).unwrap();
    claim.text().concat(std::slice::from_ref(&text)); // E0502
}

fn an_operand_is_claimed_twice(operands: Operands) {
    let first = operands.split_first();
    let again = operands.split_first(); // E0382
}

fn a_borrowed_value_is_edited(element: &Obj) {
    Subject::new(Operand::own(element)); // E0308
}

fn a_subject_outlives_its_variable(interp: &mut Interp, variable: &Variable) {
    let mut kept = None;
    Subject::in_variable(interp, variable, |_, list| kept.replace(list).map(drop)); // E0521
}

fn an_edit_changes_its_variable(interp: &mut Interp, variable: &Variable, name: &Obj) {
    Subject::in_variable(interp, variable, |converter, _| converter.set_var(name, name).ok()); // E0599
}

fn an_edit_uses_the_whole_interpreter(interp: &mut Interp, variable: &Variable, words: &[Obj]) {
    Subject::in_variable(interp, variable, |_, _| interp.call(words).ok()); // E0500
}

fn a_converter_stores_directly(checked: Checked, converter: &mut Converter, value: &Obj) {
    Variable::Slot(checked, 0).find(converter).unwrap().replace_plain(value); // E0133
}

fn a_converter_regains_its_scripts(converter: &mut Converter) {
    converter.without_scripts(|without| std::mem::swap(converter, without)); // E0500 E0501
}

fn an_interpreter_is_swapped_out(interp: &mut Interp) {
    interp.with_scratch(|scratch| std::mem::swap(interp, scratch)); // E0500 E0501
}

fn an_interpreter_is_kept(interp: &mut Interp) -> Interp {
    interp.with_scratch(|scratch| *scratch) // E0507
}

fn the_host_is_taken_for_checked(list: &Obj) {
    list.is_canonical_list(Checked::assume()); // E0133
}
