criterion-no-stage = no stage finds a safety factor. Add safety = true to the stages that place fill
criterion-no-strength = the ground is linear elastic, so it cannot fail. Give it a soil model with c and phi
criterion-no-circles = slip circles need plane strain. In axisymmetry, give `criteria.safety_factor` in place of `road`
criterion-no-circle-found = no slip circle fits in the soil that can fail. Lower `safety.min_depth`, or give elastic soil c and phi
criterion-no-factor = strength reduction found no factor in one of the stages. Try another `mesh.refinement`
criterion-unbreakable = linear elastic fill, pavement or columns cannot break, and hold the ground together. Give them c and phi
criterion-prescribed = a prescribed settlement has no safety factor. Give the load as a `pressure`
criterion-no-end = the ground finds no equilibrium once it has drained, so it has no final settlement
criterion-no-settlement = the monitor does not settle. Name another in `criteria.monitor`
criterion-no-time = no stage takes time, so there is no rate. Give the stages a `duration`
