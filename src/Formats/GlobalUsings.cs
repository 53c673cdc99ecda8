global using static System.FormattableString;
global using static ClassCoupler.Formats.Tables.Refusals;
