//! The stress in the ground before the first stage.

pub mod layer_state;
pub mod overburden;
