---@meta
-- SPDX-License-Identifier: GPL-3.0-or-later
-- The case language, for editors that use the Lua language server. Rayl does not run this file.

---A symbolic, complex scalar.
---@class Expression
---@operator add(Scalar): Expression
---@operator sub(Scalar): Expression
---@operator mul(Scalar): Expression
---@operator mul(Vec): Vec
---@operator div(Scalar): Expression
---@operator pow(Scalar): Expression
---@operator unm: Expression

---A symbolic vector with Cartesian components.
---@class Vec
---@field x Expression
---@field y Expression
---@field z? Expression in a body of revolution
---@operator add(Vec): Vec
---@operator sub(Vec): Vec
---@operator mul(Scalar): Vec
---@operator div(Scalar): Vec
---@operator unm: Vec

---@alias Scalar number|Expression
---@alias Quantity number|Expression a real value that may depend on params, but not on position
---@alias Position {[1]: Quantity, [2]: Quantity, [3]: Quantity?} with z in a body of revolution

---@class Cavity
---@class WallShape

---The paper's model has `c` and `nu`. A real fluid has all but `nu`, in SI units.
---@class CaseFluid
---@field c Quantity speed of sound
---@field nu? Quantity kinematic viscosity
---@field density? Quantity
---@field viscosity? Quantity dynamic viscosity
---@field bulk_viscosity? Quantity
---@field nonlinearity? Quantity B/A
---@field gamma? Quantity ratio of specific heats, for thermal losses
---@field prandtl? Quantity Prandtl number, for thermal losses
---@field thermal? boolean false leaves the thermal losses out
---@field kelvin? Quantity the temperature at rest
---@field heat_capacity? Quantity at constant pressure, in J/(kg K)
---@field expansion_sign? Quantity -1 for a liquid that shrinks when it is warmed
---@field expansion_slope? Quantity d alpha / dT at constant pressure, in 1/K^2
---@field c_exponent? Quantity d ln c / d ln T at constant pressure
---@field heat_capacity_exponent? Quantity likewise
---@field viscosity_exponent? Quantity likewise, for both viscosities
---@field conductivity_exponent? Quantity likewise

---@class CaseGas
---@field gamma Quantity ratio of specific heats
---@field molar_mass Quantity in kg/mol
---@field pressure? Quantity in Pa; one atmosphere by default
---@field kelvin Quantity
---@field viscosity Quantity dynamic viscosity
---@field viscosity_exponent Quantity both viscosities and the conductivity go as this power of T
---@field prandtl Quantity
---@field bulk_viscosity Quantity
---@field thermal? boolean false leaves the thermal losses out

---@class CaseWall
---@field velocity? Vec complex amplitude
---@field adiabatic? boolean no heat crosses it; otherwise it keeps its temperature
---@field pressure? Scalar complex amplitude of the pressure outside
---@field impedance? Scalar pressure over velocity in Pa s/m; `omega` in it is each harmonic's own
---@field radiation? "flanged"|"unflanged" the impedance of such a pipe's end
---@field membrane? {tension: Quantity, surface_density: Quantity} in N/m and kg/m^2
---@field port? integer the straight end of a duct that goes on for ever, numbered from 1
---@field incident? Scalar the mean pressure of the wave that comes in through a port
---@field open? boolean an arc beyond which the fluid goes on for ever
---@field slip? boolean a plane of symmetry

---@class CaseParticles
---@field radius Quantity
---@field density Quantity
---@field compressibility Quantity
---@field duration Quantity
---@field starts Position[]

---@class CaseTime
---@field scheme? "imex"|"crank-nicolson"
---@field steps? integer time steps a period
---@field periods? integer at the most
---@field start? "linear"|"rest"

---What a case returns.
---@class Case
---@field domain Cavity|WallShape a rectangle, a polygon or a drawing can stand alone
---@field fluid CaseFluid
---@field omega? Quantity the drive in rad/s
---@field frequency? Quantity the drive in Hz
---@field source? Vec complex body force per unit mass
---@field heat? Scalar complex amplitude of the heat released, in W/m^3
---@field walls? table<string, CaseWall> by the names of the domain's sides
---@field model? "pressure"|"velocity"|"linear"|"second-order"|"harmonic-balance"|"time-domain"|"auto"
---@field fields? ("p1"|"v1"|"p0"|"v0"|"p2"|"v2"|"lagrangian")[] those whose model error matters
---@field accuracy? number the model error that "auto" allows
---@field order? 0|1|2 of an effective model
---@field published? boolean the effective model without the corrections
---@field tolerance? number relative error to reach in each harmonic
---@field harmonics? integer fixes the highest harmonic
---@field resolution? {degree: integer?, modes: integer?} fixes the grid
---@field time? CaseTime
---@field probes? Position[] where to report the fields
---@field particles? CaseParticles

---The first Cartesian coordinate.
---@type Expression
x = nil

---The second Cartesian coordinate.
---@type Expression
y = nil

---The coordinate along the axis of a body of revolution.
---@type Expression
z = nil

---On a wall, the unit normal out of the fluid.
---@type Vec
normal = nil

---The distance from the origin, or from the axis of a body of revolution.
---@type Expression
r = nil

---The angle about the origin. It has a jump, so use it in periodic functions.
---@type Expression
theta = nil

---The drive in rad/s.
---@type Expression
omega = nil

---The imaginary unit.
---@type Expression
I = nil

pi = math.pi

---A value that `--set` and `--over` change without a new compile.
---@param name string
---@param default number
---@return Expression
function param(name, default) end

---@param z Scalar
---@return Expression
function sin(z) end

---@param z Scalar
---@return Expression
function cos(z) end

---@param z Scalar
---@return Expression
function tan(z) end

---@param z Scalar
---@return Expression
function exp(z) end

---@param z Scalar
---@return Expression
function log(z) end

---@param z Scalar
---@return Expression
function sqrt(z) end

---@param z Scalar
---@return Expression
function sinh(z) end

---@param z Scalar
---@return Expression
function cosh(z) end

---@param z Scalar
---@return Expression
function tanh(z) end

---@param z Scalar
---@return Expression
---@overload fun(z: Vec): Vec
function real(z) end

---@param z Scalar
---@return Expression
---@overload fun(z: Vec): Vec
function imag(z) end

---@param z Scalar
---@return Expression
---@overload fun(z: Vec): Vec
function conj(z) end

---The Bessel function of the first kind.
---@param m integer
---@param z Scalar real
---@return Expression
function besselj(m, z) end

---The Bessel function of the second kind.
---@param m integer
---@param z Scalar real
---@return Expression
function bessely(m, z) end

---The n-th non-constant mode Z(r) exp(i m theta) of a ring with rigid walls.
---@param keys {inner: Quantity, outer: Quantity, m: integer, n: integer?}
---@return Expression
function annulus_mode(keys) end

---@param fx Scalar
---@param fy Scalar
---@param fz? Scalar in a body of revolution
---@return Vec
function vec(fx, fy, fz) end

---@param a Vec
---@param b Vec
---@return Expression
function dot(a, b) end

---@param s Scalar
---@return Vec
function grad(s) end

---@param v Vec
---@return Expression
function div(v) end

---In the plane the curl of a vector is a scalar, and that of a scalar s is the vector (ds/dy, -ds/dx).
---In a body of revolution the curl of a vector is a vector.
---@param v Vec
---@return Expression
---@overload fun(s: Scalar): Vec
---@overload fun(v: Vec): Vec
function curl(v) end

---An ideal gas, in SI units.
---@param keys CaseGas
---@return CaseFluid
function gas(keys) end

---Air at a temperature, in SI units. The pressure is one atmosphere by default.
---@param keys {celsius: Quantity, pressure: Quantity?, thermal: boolean?}
---@return CaseFluid
function air(keys) end

---Water at a temperature, in SI units.
---@param keys {celsius: Quantity, thermal: boolean?}
---@return CaseFluid
function water(keys) end

---A ring about the origin.
---@param keys {inner: Quantity, outer: Quantity}
---@return Cavity
function annulus(keys) end

---A disk about the origin.
---@param keys {radius: Quantity}
---@return Cavity
function disk(keys) end

---Periodic in x, with walls at y = 0 and y = height.
---@param keys {length: Quantity, height: Quantity}
---@return Cavity
function channel(keys) end

---The inside of a wall, less any holes. `inner = W` is short for `holes = { W }`.
---@param keys {outer: WallShape, holes: WallShape[]?, inner: WallShape?}
---@return Cavity
function region(keys) end

---A region that is drawn in (r, z) and turned about the z axis.
---@param keys {outer: WallShape, holes: WallShape[]?, inner: WallShape?}
---@return Cavity
function revolved(keys) end

---From z = 0 to `length`. Its sides are `side`, `bottom` and `top`.
---@param keys {radius: Quantity, length: Quantity}
---@return Cavity
function cylinder(keys) end

---About the origin. Its wall is `outer`.
---@param keys {radius: Quantity}
---@return Cavity
function sphere(keys) end

---@alias Profile {[1]: Quantity, [2]: Quantity, [3]: string?}[]|Scalar|(fun(z: Expression): Scalar)|string|WallShape

---A tube about the z axis. Its profile is rows of z and the radius, a file of such rows, or a formula
---for z from 0 to `length`. Its sides are `side`, `bottom` and `top`.
---@param keys {profile: Profile, length: Quantity?}
---@return Cavity
function duct(keys) end

---@param keys {radius: Quantity, center: Position?, name: string?}
---@return WallShape
function circle(keys) end

---With half-axes a along x and b along y.
---@param keys {a: Quantity, b: Quantity, center: Position?, name: string?}
---@return WallShape
function ellipse(keys) end

---As a domain, its sides are `left`, `right`, `bottom` and `top`.
---@param keys {width: Quantity, height: Quantity, center: Position?, fillet: Quantity?, name: string?}
---@return WallShape
function rectangle(keys) end

---A vertex, and the side that starts there.
---@class PolygonVertex
---@field [1] Quantity
---@field [2] Quantity
---@field [3]? string the side's name
---@field name? string the same
---@field through? Position makes the side a circular arc through this point
---@field curve? fun(t: Expression): Scalar, Scalar the side, as t goes from 0 to 1
---@field fillet? Quantity the radius that rounds this corner

---A closed wall through the vertices, in either direction.
---@param vertices PolygonVertex[]|{name: string?}
---@return WallShape
function polygon(vertices) end

---A closed wall, traced once as t goes from 0 to 2 pi.
---@param trace fun(t: Expression): Scalar, Scalar
---@param keys? {name: string?}
---@return WallShape
function curve(trace, keys) end

---@class OutlineKeys
---@field name? string
---@field scale? number multiplies every coordinate
---@field units? boolean whether to convert the file's unit to metres
---@field columns? (integer|string)[] the numbers or titles of the columns of x and y
---@field section? integer which of the file's tables
---@field smooth? boolean false joins the points by straight lines
---@field layers? string[] which layers of a drawing hold the walls

---A wall through the points of a file beside the case, or the walls of a DXF drawing.
---@param file string
---@param keys? OutlineKeys
---@return WallShape
function outline(file, keys) end
