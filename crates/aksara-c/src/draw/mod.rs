//! Drawing outlines through a caller's callbacks.

mod budget;
mod pen;
mod shapes;

pub use self::budget::{Budget, Budgeted};
pub use self::pen::Pen;
use crate::boundary::{Bool, Opaque, Out, Owned, Ref, Target};

structures!(
    /// The current state of a path. Initialize it to `AKS_DRAW_STATE_DEFAULT`.
    pub struct DrawState {
        path_open: Bool,
        path_start_x: f32,
        path_start_y: f32,
        current_x: f32,
        current_y: f32,
        reserved1: VarNum,
        reserved2: VarNum,
        reserved3: VarNum,
        reserved4: VarNum,
        reserved5: VarNum,
        reserved6: VarNum,
        reserved7: VarNum,
    }
);

/// The header has it as a union.
type VarNum = u32;

/// Where an outline goes.
pub type Canvas<'a> = Target<'a, DrawFuncs>;

operations! {
    DrawFuncs;
    /// Starts a contour.
    fn move_to(state: Out<DrawState>, x: f32, y: f32), DrawMoveToFunc, aks_draw_funcs_set_move_to_func;
    /// Adds a straight line.
    fn line_to(state: Out<DrawState>, x: f32, y: f32), DrawLineToFunc, aks_draw_funcs_set_line_to_func;
    /// Adds a quadratic curve. By default it is drawn as a cubic one.
    fn quadratic_to(state: Out<DrawState>, x1: f32, y1: f32, x: f32, y: f32),
        DrawQuadraticToFunc, aks_draw_funcs_set_quadratic_to_func;
    /// Adds a cubic curve.
    fn cubic_to(state: Out<DrawState>, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32),
        DrawCubicToFunc, aks_draw_funcs_set_cubic_to_func;
    /// Ends a contour, which is back at its start.
    fn close_path(state: Out<DrawState>), DrawClosePathFunc, aks_draw_funcs_set_close_path_func;
    /// Sets and refills the budget for work, and returns whether there is one.
    fn set_budget(budget: i64) -> Bool, DrawSetBudgetFunc, aks_draw_funcs_set_set_budget_func;
    /// Gives the budget as it was set.
    fn budget() -> i64, DrawGetBudgetFunc, aks_draw_funcs_set_get_budget_func;
    /// Gives the address of what is left of the budget, or null.
    fn budget_left() -> Out<'static, i64>, DrawGetBudgetRemainingFunc, aks_draw_funcs_set_get_budget_remaining_func;
}

object! {
    /// The functions that receive an outline.
    DrawFuncs: aks_draw_funcs_get_empty, aks_draw_funcs_reference, aks_draw_funcs_destroy,
    aks_draw_funcs_set_user_data, aks_draw_funcs_get_user_data;
    aks_draw_funcs_make_immutable, aks_draw_funcs_is_immutable
}

impl Budgeted for Canvas<'_> {
    fn callbacks(self) -> (impl Fn(i64) -> Option<Bool>, impl Fn() -> Option<i64>) {
        (move |budget| self.set_budget(budget), move || self.budget())
    }

    fn live(self) -> Budget {
        Budget(self.budget_left().unwrap_or(Out::NULL))
    }
}

export!(
    /// Creates drawing functions, which do nothing until they are set.
    fn aks_draw_funcs_create() -> Owned<DrawFuncs> {
        Owned::new(DrawFuncs::default())
    }

    /// Sets and refills the work budget, and returns whether the functions have one.
    fn aks_draw_set_budget(funcs: Ref<DrawFuncs>, data: Opaque, budget: i64) -> Bool {
        Canvas::new(funcs, data).set_policy(budget)
    }

    /// The budget as it was set, or `AKS_BUDGET_DEFAULT`.
    fn aks_draw_get_budget(funcs: Ref<DrawFuncs>, data: Opaque) -> i64 {
        Canvas::new(funcs, data).policy()
    }

    /// The remaining work budget. It is negative once the budget has run out.
    fn aks_draw_get_budget_remaining(funcs: Ref<DrawFuncs>, data: Opaque) -> i64 {
        Canvas::new(funcs, data).remaining()
    }
);
