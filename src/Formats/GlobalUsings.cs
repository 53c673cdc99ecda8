global using ClassCoupler.Messages;
global using static System.FormattableString;
global using static ClassCoupler.Data.TableRefusals;
global using static ClassCoupler.Messages.Prose;
