### Errors in a Gmsh mesh.

## Files that cannot be parsed

msh-without-header = it does not start with { $section }, so it is no MSH file
    .help = give the .msh file that Gmsh writes, not the .geo: gmsh -2 section.geo
msh-version = MSH { $version } is not supported
    .help = save it with -format msh41 or -format msh22
msh-partitioned = the mesh is partitioned
    .help = save it without partitions
msh-too-large = the mesh has more than { $cells } triangles, or more than { $groups } physical groups
    .help = mesh it more coarsely, or with fewer groups
msh-damaged = { $what }
    .help = mesh it again in Gmsh, and save it as a .msh file
msh-unsupported = { $what }
    .help = { $error-help }
msh-at-byte = { $what-statement }, at byte { $byte } in { $section }
msh-at-line = { $what-statement }, at line { $line } in { $section }
msh-cut-short = the file is cut short
msh-section-too-short = the section ends before its header says
msh-section-too-long = the section holds more than its header says
msh-not-a-number = { $word } is not the number expected
msh-text-after-section = there is something after the section's end
msh-second-mesh = a second mesh starts
msh-byte-order = the mark of byte order is damaged
msh-coordinate-not-finite = a coordinate is not a finite number
msh-3d-elements = the mesh has 3D elements
    .help = draw the cross-section in the x-y plane, and mesh it with gmsh -2
msh-element-type = element type { $number } is not supported
    .help = use complete triangles of order 1 to 4, or quadrilaterals of order 1 or 2

## Meshes that cannot be used

msh-node-twice = node { $node } is listed twice
    .help = mesh it again in Gmsh
msh-node-missing = an element uses node { $node }, which is not in { $section }
    .help = mesh it again in Gmsh
msh-without-cells = the mesh has no triangles or quadrilaterals; Gmsh saves only what is in a physical group
    .help = { $help }
msh-add-surface = in the .geo, put each soil in a group, as in Physical Surface("clay") = {"{"}1{"}"}; and mesh it with gmsh -2
msh-saved-all = the mesh names its Physical Surfaces, but no element is in one, as happens in MSH 2.2 with Mesh.SaveAll = 1
    .help = set Mesh.SaveAll = 0 and leave out -save_all, or save it with -format msh41
msh-not-flat = the mesh is not flat in the x-y plane: it has a node at ({ $x }, { $y }, { $z })
    .help = draw the cross-section at z = 0, with y pointing up
msh-element = element { $tag } near ({ $x }, { $y })
msh-element-without-surface = { $element } is in no Physical Surface, so it has no material
    .help = { $help }
msh-element-tangled = { $element } is tangled or has no area
    .help = mesh it again, more finely there; with curved edges, set Mesh.HighOrderOptimize = 2
msh-elements-overlap = the mesh is tangled: { $element } lies over a neighbour
    .help = see that no surface is drawn twice and no node was moved, and mesh it again
msh-bodies-not-joined = two bodies touch or overlap near ({ $x }, { $y }) without sharing their nodes
    .help = in the .geo, let both surfaces use the same curves, or add `Coherence;` or `BooleanFragments`
