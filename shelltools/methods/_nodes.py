"""The unknowns of a mesh when it is taken as finite elements, and what the supports hold of them.

The nodes are the structure's joints, and then the breaks inside its walls. An element has the four unknowns of each of
its nodes, and then some of its own.
"""

from __future__ import annotations

import numpy as np

from .._base.checks import Array
from .._numerics.freedoms import Freedoms
from .._numerics.mesh import Mesh
from ..model._joints import AXIAL, RADIAL, ROTATION, Joint
from ..model._structure import Structure

AROUND = 3  # after a joint's three movements
PER_NODE = 4


class Nodes:
    def __init__(self, structure: Structure, mesh: Mesh, own: int) -> None:
        self.structure, self.mesh = structure, mesh
        self.of_elements = np.empty((mesh.count, 2), int)
        before = mesh.continued
        self.count = len(structure.joints) + len(before)
        self.of_elements[before, 1] = self.of_elements[before + 1, 0] = np.arange(len(structure.joints), self.count)
        for node, joint in enumerate(structure.joints):
            for wall, end in joint.ends:
                self.of_elements[mesh.at_end(wall, end), end] = node

        shared = self.unknowns_at(self.of_elements).reshape(mesh.count, -1)
        private = PER_NODE * self.count + np.arange(mesh.count * own).reshape(mesh.count, own)
        self.unknowns = np.hstack([shared, private])
        owners = [np.arange(self.count).repeat(PER_NODE), self.count + np.arange(mesh.count).repeat(own)]
        total = PER_NODE * self.count + private.size
        for wall, end in (end for joint in structure.joints for end in joint.hinged):  # it has a rotation of its own
            element = mesh.at_end(wall, end)
            self.unknowns[element, PER_NODE * end + ROTATION] = total
            owners.append(np.array([self.count + element]))
            total += 1
        self._owner = np.concatenate(owners)

    @staticmethod
    def unknowns_at(nodes: Array | int) -> Array:
        return PER_NODE * np.asarray(nodes, int)[..., None] + np.arange(PER_NODE)

    def freedoms(self, held: Array, symmetric: bool = False) -> Freedoms:
        """``held`` lists more unknowns to hold. With ``symmetric``, poles and the datum are held as for n = 0."""
        leader, share = np.arange(len(self._owner)), np.ones(len(self._owner))
        for node, joint in enumerate(self.structure.joints):
            own = self.unknowns_at(node)
            leader[own], share[own] = _restrained(joint, own, symmetric)
        share[held] = 0
        elements = self.count + np.arange(self.mesh.count).repeat(2)
        return Freedoms(
            self.unknowns, leader, share, self._owner, np.column_stack([elements, self.of_elements.ravel()])
        )


def _restrained(joint: Joint, own: Array, symmetric: bool) -> tuple[Array, Array]:
    held = joint.held if symmetric else joint.restrained
    leader, share = own.copy(), np.append(1 - held.diagonal(), not joint.holds_around)
    if held[RADIAL, AXIAL]:  # a strut that slants lets the joint move across it
        dr, dz, _ = held[AXIAL] / np.sqrt(held[AXIAL, AXIAL])
        leader[AXIAL], share[[RADIAL, AXIAL]] = own[RADIAL], (-dz, dr)
    if joint.on_axis:
        share[[RADIAL, ROTATION]] = not symmetric
    if joint.turns_alone and not (joint.springs + joint.ring_stiffness)[ROTATION, ROTATION]:
        share[ROTATION] = 0
    return leader, share
