global using ClassCoupler.Messages;
global using ClassCoupler.Numerics;
global using ClassCoupler.Streams;
global using static System.FormattableString;
global using static ClassCoupler.Messages.Prose;
global using static ClassCoupler.Numerics.LaneArithmetic;
global using static ClassCoupler.Numerics.LogMath;
